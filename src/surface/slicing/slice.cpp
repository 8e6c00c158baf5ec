#include "surface/slicing/slice.h"

#include <fmt/core.h>

#include "geometry/polyline.h"
#include "geometry/statistics.h"
#include "solver/parallel.h"
#include "solver/progress.h"
#include "surface/body.h"
#include "surface/slicing/layers.h"
#include "surface/slicing/mesh_cut.h"
#include "surface/slicing/slab.h"
#include "surface/slicing/tour.h"

namespace fairloft {
namespace {

constexpr int kDefaultSections = 9;
constexpr double kLeastTolerance = 2e-5;

/// The stack of surfaces that the options ask for, and an empty result that names it.
std::pair<Levels, Slices> stack_for(const std::vector<Point3>& points, const SliceOptions& options) {
  const std::vector<Point3> few = sample_of(points, 10000);
  const Box box = box_of(few);
  Slices slices{.sections = {},
                .by = options.by.value_or(options.flowpath != nullptr ? SliceBy::kSpan : SliceBy::kPlane)};
  const Point3 longest =
      std::ranges::max(kAxes, {}, [&](Point3 axis) { return dot(box.high - box.low, axis); });
  slices.axis = options.axis.value_or(slices.by == SliceBy::kPlane ? longest : kAxes[2]);
  return {Levels(slices.by, Axis(slices.axis), spread_of(few).centre, options.flowpath), slices};
}

/// Even levels over the part of the span that has whole sections. Where a surface runs out through a slanted
/// end, its section shrinks faster than a blade tapers. `size_at` gives a section's extent, or 0 if there is
/// none.
std::vector<double> choose_levels(const SliceOptions& options, const std::vector<double>& heights,
                                  const Levels& stack, int probes,
                                  const std::function<double(double, double)>& size_at) {
  constexpr double kSteepestTaper = 0.8;
  const auto [low, high] = std::ranges::minmax(heights);
  for (const double level : options.levels) {
    if (level < low || level > high)
      throw Error(
          fmt::format("the level {:.6g} misses it; it reaches from {:.6g} to {:.6g}", level, low, high));
  }
  if (!options.levels.empty()) return options.levels;
  const double step = (high - low) / probes;
  const auto first_whole = [&](double end, double way) {
    const auto level = [&](int probe) { return end + way * (probe + 0.5) * step; };
    double before = size_at(level(0), step);
    for (int probe = 0; probe < probes * 2 / 5; ++probe) {
      const double size = size_at(level(probe + 1), step);
      if (before > 0 && size - before < kSteepestTaper * step * stack.spacing())
        return level(probe > 0 ? probe + 1 : 0);
      before = size;
    }
    return level(0);
  };
  const int count = options.sections.value_or(kDefaultSections);
  if (count == 1) return {mix(low, high, 0.5)};
  return even_breaks(first_whole(low, 1), first_whole(high, -1), count - 1);
}

/// Drops points that are nearer to the one before than its scatter makes useful.
std::vector<Point3> spaced(const std::vector<Point3>& points, double least) {
  std::vector<Point3> kept{points.front()};
  for (const Point3 point : points) {
    if (norm(point - kept.back()) > least && norm(point - points.back()) > least) kept.push_back(point);
  }
  kept.push_back(points.back());
  return kept;
}

void add_section(Slices& slices, const std::vector<Point3>& points, double scatter) {
  slices.tolerance = std::max({slices.tolerance, 4 * scatter, kLeastTolerance * extent(points)});
  slices.sections.push_back(spaced(points, std::max(6 * scatter, 1e-5 * extent(points))));
}

/// About how far the corners of a cut lie from the surface that the triangles stand for.
double facet_sag(const std::vector<Point3>& cut) {
  std::vector<double> bumps;
  for (size_t i = 1; i + 1 < cut.size(); ++i) {
    const double before = norm(cut[i] - cut[i - 1]);
    const double after = norm(cut[i + 1] - cut[i]);
    if (std::min(before, after) > 0)
      bumps.push_back(norm(unit(cut[i + 1] - cut[i]) - unit(cut[i] - cut[i - 1])) * (before + after) / 16);
  }
  return quantile(bumps, 0.9);
}

Slices slice_mesh(const Mesh& mesh, const SliceOptions& options) {
  constexpr int kProbes = 200;
  auto [levels, slices] = stack_for(mesh.points, options);
  const MeshCutter cutter(mesh, levels);
  const auto middle = std::ranges::minmax(cutter.heights());
  const std::vector<MeshCutter::Cut> halfway = cutter.at(mix(middle.min, middle.max, 0.5));
  const bool closed = !halfway.empty() && halfway.front().closed;
  slices.levels = choose_levels(options, cutter.heights(), levels, kProbes, [&](double level, double) {
    const std::vector<MeshCutter::Cut> cuts = cutter.at(level);
    return cuts.empty() || cuts.front().closed != closed ? 0 : extent(cuts.front().points);
  });
  for (const double level : slices.levels) {
    std::vector<MeshCutter::Cut> cuts = cutter.at(level);
    if (std::ranges::count_if(cuts, &MeshCutter::Cut::closed) > 1) refuse_several_blades(cuts.size());
    if (cuts.size() != 1) {
      throw Error(fmt::format(
          "its cut at {:.6g} falls into {} lines; mend the holes in the mesh, or choose the cuts with "
          "--by, --axis and --at",
          level, cuts.size()));
    }
    std::vector<Point3>& points = cuts.front().points;
    if (cuts.front().closed) points.push_back(points.front());
    add_section(slices, points, std::max(scatter_of(points), facet_sag(points) / 4));
  }
  return slices;
}

/// The points nearest to a level, with their distance from it as z.
std::vector<Point3> slab_at(const std::vector<Point3>& places, double level, double spacing, size_t count) {
  std::vector<Point3> slab(count);
  std::ranges::partial_sort_copy(
      places, slab, {}, [&](Point3 place) { return std::abs(place.z - level); },
      [&](Point3 place) { return std::abs(place.z - level); });
  for (Point3& place : slab) place.z = (place.z - level) * spacing;
  return slab;
}

/// How near the sides of a closed polygon come to each other, away from its edges.
double least_waist(const std::vector<Point2>& loop) {
  constexpr double kApart = 0.25;
  const std::vector<double> shares = length_shares(loop);
  double least = HUGE_VAL;
  for (size_t i = 0; i < loop.size(); ++i) {
    for (size_t j = i + 1; j + 1 < loop.size() && shares[j] - shares[i] < 1 - kApart; ++j) {
      if (shares[j] - shares[i] > kApart)
        least = std::min(least, distance_to_segment(loop[i], loop[j], loop[j + 1]));
    }
  }
  return least;
}

/// A fit closes its loop whether or not points bear that out.
void check_cover(const SlabSection& fit, const std::vector<Point2>& loop, double level, size_t points,
                 std::vector<std::string>& notes) {
  constexpr double kLongestHole = 0.1;
  constexpr double kSpacingsByChance = 25;
  if (fit.hole > kLongestHole || find_crossing(loop) || least_waist(loop) < 3 * fit.noise) {
    throw Error(fmt::format(
        "the two sides cannot be told apart at {:.6g}; the scan must cover both, and closely enough. "
        "--by, --axis and --at choose other cuts",
        level));
  }
  if (fit.hole > std::max(0.02, kSpacingsByChance / static_cast<double>(points))) {
    notes.push_back(
        fmt::format("the section at {:.6g} bridges a hole in the scan, over {:.0f}% of its length", level,
                    100 * fit.hole));
  }
}

Slices slice_scan(const std::vector<Point3>& given, const SliceOptions& options) {
  constexpr size_t kFewestInSlab = 150;
  constexpr size_t kMostInSlab = 12000;
  constexpr size_t kThinnestSlab = 25;
  std::vector<Point3> places = without_strays(given);
  if (places.size() < kFewestInSlab * kThinnestSlab / 2) {
    throw Error(fmt::format("its points form no layers, and {} are too few for a scan; that takes {} or more",
                            places.size(), kFewestInSlab * kThinnestSlab / 2));
  }
  const std::pair<Levels, Slices> stack = stack_for(places, options);
  const Levels& levels = stack.first;
  Slices slices = stack.second;
  slices.outliers = given.size() - places.size();
  for_each_block(places.size(), [&](size_t i) { places[i] = levels.flat(places[i]); });
  std::vector<double> heights;
  for (const Point3 place : places) heights.push_back(place.z);
  if (options.levels.empty()) {
    // Strays just beyond the ends must not draw a section out there.
    heights = {quantile(heights, 5e-4), quantile(heights, 1 - 5e-4)};
  }
  const int probes = std::clamp(count_of(places) / 600, 12, 60);
  slices.levels = choose_levels(options, heights, levels, probes, [&](double level, double width) {
    Box box;
    for (const Point3 place : places) {
      if (std::abs(place.z - level) < width / 2) box.include({place.x, place.y});
    }
    return box.low.x < box.high.x ? norm(box.high - box.low) : 0;
  });
  std::vector<SlabSection> fits(slices.levels.size());
  const size_t count = std::clamp(places.size() / kThinnestSlab, kFewestInSlab, kMostInSlab);
  for_each_index(fits.size(), [&](size_t j) {
    fits[j] = fit_slab(slab_at(places, slices.levels[j], levels.spacing(), count));
  });
  for (size_t j = 0; j < fits.size(); ++j) {
    std::vector<Point2> loop = fits[j].points;
    loop.push_back(loop.front());
    check_cover(fits[j], loop, slices.levels[j], count, slices.notes);
    std::vector<Point3> points;
    for (const Point2 place : loop) points.push_back(levels.lifted({place.x, place.y, slices.levels[j]}));
    add_section(slices, points, fits[j].uncertainty);
  }
  return slices;
}

Slices order_layers(Layers found) {
  constexpr size_t kMostInLayer = 1500;
  Slices slices{.sections = {}, .outliers = found.strays};
  std::vector<size_t> spikes(found.layers.size());
  for_each_index(spikes.size(), [&](size_t j) {
    std::vector<Point3>& layer = found.layers[j];
    std::vector<Point3> points = one_per_cube(layer, 1e-7 * extent(layer));
    for (double width = 2e-4 * extent(layer); points.size() > kMostInLayer; width *= 1.3)
      points = one_per_cube(layer, width);
    layer.clear();
    for (const size_t i : order_round(points)) layer.push_back(points[i]);
    spikes[j] = drop_spikes(layer);
    layer.push_back(layer.front());
  });
  for (size_t j = 0; j < spikes.size(); ++j) {
    const std::vector<Point3>& layer = found.layers[j];
    if (scatter_of(layer) > 0.2 * polyline_length(layer) / count_of(layer) &&
        scatter_of(layer) > 2e-3 * extent(layer) && layer.size() > 30)
      throw Error("its points form no clear layers, and are too few for a scan");
    slices.outliers += spikes[j];
    add_section(slices, layer, scatter_of(layer));
  }
  return slices;
}

/// Whether the layers are what the options ask for. Without hub and shroud, they stand for span fractions.
bool suit(const Slices& layers, const SliceOptions& options) {
  if (!options.levels.empty() ||
      options.sections.value_or(count_of(layers.sections)) != count_of(layers.sections))
    return false;
  if (options.by.value_or(SliceBy::kSpan) == SliceBy::kSpan && options.flowpath == nullptr) return true;
  const Levels levels = stack_for(layers.sections.front(), options).first;
  return std::ranges::all_of(layers.sections, [&](const std::vector<Point3>& layer) {
    const auto [low, high] =
        std::ranges::minmax(layer, {}, [&](Point3 point) { return levels.flat(point).z; });
    return (levels.flat(high).z - levels.flat(low).z) * levels.spacing() < 4 * layers.tolerance;
  });
}

/// Other sections than the layers, from the loft through those.
Slices cut_anew(const Slices& layers, const SliceOptions& options) {
  constexpr double kFineness = 1e-5;
  if (layers.sections.size() < 2) throw Error("it holds one section, from which no others can be cut");
  const Loft surface =
      loft(layers.sections, {.point_tolerance = layers.tolerance, .closure = Closure::kClosed, .cap = false});
  Slices slices{.sections = {}};
  if (options.by.value_or(SliceBy::kSpan) != SliceBy::kSpan || options.flowpath != nullptr ||
      !options.levels.empty()) {
    slices = slice_mesh(mesh_of(meshed_faces(surface, kFineness)), options);
  } else {
    const int count = options.sections.value_or(kDefaultSections);
    for (const double v : even_breaks(0, surface.stations.back(), std::max(count - 1, 1))) {
      std::vector<Spline3> pieces;
      for (const BSplineSurface& face : surface.faces) pieces.push_back(IsoLines(face).at_v(v));
      const double size = extent(layers.sections.front());
      add_section(slices, polyline_of(pieces, 2 * kFineness * size, size / 50), 0);
    }
    slices.sections.resize(count);
  }
  slices.outliers = layers.outliers;
  slices.tolerance = std::max(slices.tolerance, layers.tolerance);
  slices.notes.push_back(fmt::format(
      "its points form {} layers; the sections are cut from the loft through them", layers.sections.size()));
  return slices;
}

}  // namespace

std::vector<Point3> without_strays(const std::vector<Point3>& points) {
  constexpr size_t kMostReferences = 200000;
  constexpr size_t kCompanions = 7;
  const std::vector<Point3> references = sample_of(points, kMostReferences);
  const Neighbours neighbours(references);
  std::vector<double> reaches(points.size());
  for_each_block(points.size(),
                 [&](size_t i) { reaches[i] = neighbours.nearest(points[i], kCompanions).reach(); });
  const double limit = 2 * quantile(reaches, 0.9);
  std::vector<Point3> kept;
  for (size_t i = 0; i < points.size(); ++i) {
    if (reaches[i] <= limit) kept.push_back(points[i]);
  }
  return kept;
}

Slices slice(const Mesh& cloud, const SliceOptions& options) {
  constexpr size_t kFewestPoints = 8;
  report_progress("Slicing");
  if (!cloud.triangles.empty()) return slice_mesh(cloud, options);
  if (one_per_cube(sample_of(cloud.points, 1000), 1e-7 * extent(cloud.points)).size() < kFewestPoints ||
      extent(cloud.points) == 0)
    throw Error(fmt::format("it has too few points for a section; that takes {} or more", kFewestPoints));
  Layers found = find_layers(cloud.points);
  if (found.layers.empty()) return slice_scan(cloud.points, options);
  const Slices layers = order_layers(std::move(found));
  return suit(layers, options) ? layers : cut_anew(layers, options);
}

}  // namespace fairloft
