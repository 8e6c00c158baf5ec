#include "reverse/outer_surface.h"

#include <numeric>

#include "geometry/shells.h"
#include "geometry/triangle_tree.h"
#include "solver/parallel.h"

namespace fairloft {
namespace {

struct ClosedSolid {
  explicit ClosedSolid(const Mesh& mesh) : box(box_of(mesh.points)), tree(mesh) {}

  [[nodiscard]] bool holds(Point3 point) const {
    // Along no axis and no diagonal, which the sides of a drawn part often follow.
    constexpr Point3 kRay{0.5377, 0.3188, 0.7805};
    const auto is_within = [&](double Point3::*axis) {
      return point.*axis > box.low.*axis && point.*axis < box.high.*axis;
    };
    return std::ranges::all_of(kCoordinates, is_within) && tree.crossings(point, kRay) % 2 == 1;
  }

  Box box;
  TriangleTree tree;
};

}  // namespace

std::vector<Point3> points_on_outer_surface(const Mesh& mesh, size_t count) {
  const Shells shells = shells_of(mesh);
  const MeshedFace whole{{}, mesh};
  std::vector<ClosedSolid> solids;
  std::vector<size_t> owners(mesh.triangles.size(), shells.all.size());
  for (const Shell& shell : shells.all) {
    if (!shell.is_closed || shells.all.size() == 1) continue;
    for (const std::uint32_t triangle : shell.triangles) owners[triangle] = solids.size();
    solids.emplace_back(part_of(whole, shell.triangles).mesh);
  }
  std::vector<std::uint32_t> all(mesh.triangles.size());
  std::iota(all.begin(), all.end(), 0);
  const std::vector<MeshSample> samples = samples_on(mesh, all, count);
  const double step = 1e-5 * extent(mesh.points);
  std::vector<std::uint8_t> hidden(samples.size());
  for_each_block(solids.empty() ? 0 : samples.size(), [&](size_t i) {
    const Point3 across = step * unit(mesh.area_of(mesh.triangles[samples[i].triangle]));
    const size_t owner = owners[samples[i].triangle];
    const auto is_in_other = [&](Point3 point) {
      for (size_t k = 0; k < solids.size(); ++k) {
        if (k != owner && solids[k].holds(point)) return true;
      }
      return false;
    };
    const auto is_in_own = [&](Point3 point) { return owner < solids.size() && solids[owner].holds(point); };
    const auto [above, below] = std::pair(samples[i].position + across, samples[i].position - across);
    const auto [over, under] = std::pair(is_in_other(above), is_in_other(below));
    hidden[i] = (over || under) && (over || is_in_own(above)) && (under || is_in_own(below)) ? 1 : 0;
  });
  std::vector<Point3> points;
  for (size_t i = 0; i < samples.size(); ++i) {
    if (hidden[i] == 0) points.push_back(samples[i].position);
  }
  return points;
}

}  // namespace fairloft
