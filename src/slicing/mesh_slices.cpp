#include "slicing/mesh_slices.h"

#include <fmt/core.h>

#include "fairloft/error.h"
#include "geometry/polygon.h"
#include "geometry/polyline.h"
#include "geometry/statistics.h"
#include "slicing/cutting.h"
#include "slicing/layers.h"
#include "slicing/mesh_cut.h"
#include "slicing/tour.h"

namespace fairloft {
namespace {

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

}  // namespace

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

}  // namespace fairloft
