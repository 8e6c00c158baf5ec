#include "measure/sewing.h"

#include "geometry/shells.h"
#include "solver/parallel.h"

namespace fairloft {
namespace {

/// The shares of a shell's front and back that lie in material: a ray from there crosses the surface an odd
/// number of times.
std::pair<double, double> shares_in_material(const TriangleTree& tree, const Shell& shell,
                                             const std::vector<double>& senses, double clearance) {
  const Mesh& mesh = tree.mesh();
  const std::vector<MeshSample> samples =
      samples_on(mesh, shell.triangles, std::min<size_t>(3 * shell.triangles.size(), 101));
  std::array<double, 2> counts{};
  for (const MeshSample& sample : samples) {
    const Point3 front = senses[sample.triangle] * unit(mesh.area_of(mesh.triangles[sample.triangle]));
    for (size_t side = 0; side < 2; ++side) {
      const Point3 way = side == 0 ? front : -1 * front;
      counts[side] += tree.crossings(sample.position + clearance * way, way) % 2;
    }
  }
  return {counts[0] / count_of(samples), counts[1] / count_of(samples)};
}

bool encloses_its_back(const Mesh& mesh, const Shell& shell, const std::vector<double>& senses) {
  const Point3 origin = mesh.centre_of(mesh.triangles[shell.triangles.front()]);
  double volume = 0;
  for (const std::uint32_t i : shell.triangles)
    volume += senses[i] * dot(mesh.centre_of(mesh.triangles[i]) - origin, mesh.area_of(mesh.triangles[i]));
  return volume > 0;
}

/// Whether the surface goes on beyond a side, straight or round a crease.
bool goes_on(const TriangleTree& tree, std::uint32_t triangle, unsigned k, const std::vector<double>& outward,
             double gap) {
  const Mesh& mesh = tree.mesh();
  const auto normal_of = [&](std::uint32_t i) { return outward[i] * unit(mesh.area_of(mesh.triangles[i])); };
  const std::array<Point3, 3> corners = mesh.corners(mesh.triangles[triangle]);
  const Point3 middle = mix(corners[k], corners[(k + 1) % 3], 0.5);
  if (!tree.within(middle + 2 * gap * exit_from(mesh, triangle, k), 1.5 * gap).empty()) return true;
  return std::ranges::any_of(tree.within(middle, gap), [&](const TriangleTree::Hit& hit) {
    return dot(normal_of(hit.triangle), normal_of(triangle)) < kCreaseCosine;
  });
}

}  // namespace

Point3 exit_from(const Mesh& mesh, std::uint32_t triangle, unsigned k) {
  const std::array<Point3, 3> corners = mesh.corners(mesh.triangles[triangle]);
  return unit(cross(corners[(k + 1) % 3] - corners[k], mesh.area_of(mesh.triangles[triangle])));
}

Sewing sewing_of(const TriangleTree& tree, double gap) {
  Shells shells = shells_of(tree.mesh());
  Sewing sewing{shells.senses, shells.free_sides};
  bool has_cavity = false;
  for (Shell& shell : shells.all) {
    const auto [front, back] = shares_in_material(tree, shell, shells.senses, 1e-5 * gap);
    bool is_inside_out = front > back;
    if (shell.is_closed) {
      // Solids may overlap, so only a shell that lies wholly in material is a cavity.
      const bool faces_out = encloses_its_back(tree.mesh(), shell, shells.senses);
      const bool is_cavity = (faces_out ? front : back) == 1;
      is_inside_out = faces_out == is_cavity;
      has_cavity = has_cavity || is_cavity;
    }
    for (const std::uint32_t triangle : shell.triangles) sewing.outward[triangle] *= is_inside_out ? -1 : 1;
    if (shell.is_closed) sewing.solids.push_back(std::move(shell.triangles));
  }
  if (has_cavity) sewing.solids.clear();
  for_each_block(sewing.open_sides.size(), [&](size_t i) {
    for (unsigned k = 0; k < 3; ++k) {
      if ((sewing.open_sides[i] >> k & 1U) != 0 && goes_on(tree, i, k, sewing.outward, gap))
        sewing.open_sides[i] ^= 1U << k;
    }
  });
  return sewing;
}

}  // namespace fairloft
