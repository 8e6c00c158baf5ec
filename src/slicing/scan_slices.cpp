#include "slicing/scan_slices.h"

#include <fmt/core.h>

#include "fairloft/error.h"
#include "geometry/polygon.h"
#include "geometry/polyline.h"
#include "geometry/statistics.h"
#include "slicing/cutting.h"
#include "slicing/slab.h"
#include "solver/parallel.h"

namespace fairloft {
namespace {

/// The points that have neighbours about as near as most points have.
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

}  // namespace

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
    Rectangle box;
    for (const Point3 place : places) {
      if (std::abs(place.z - level) < width / 2) box.include({place.x, place.y});
    }
    return box.low.x < box.high.x ? norm(box.size()) : 0;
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

}  // namespace fairloft
