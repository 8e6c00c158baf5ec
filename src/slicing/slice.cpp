#include "slicing/slice.h"

#include <fmt/core.h>

#include "geometry/polyline.h"
#include "slicing/cutting.h"
#include "slicing/layers.h"
#include "slicing/mesh_slices.h"
#include "slicing/scan_slices.h"
#include "slicing/tour.h"
#include "solver/parallel.h"
#include "solver/progress.h"
#include "surface/body.h"

namespace fairloft {
namespace {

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
      const double size = extent(layers.sections.front());
      add_section(slices, polyline_of(section_of(surface, v), 2 * kFineness * size, size / 50), 0);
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
