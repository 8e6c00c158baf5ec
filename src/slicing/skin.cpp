#include "slicing/skin.h"

#include <numeric>

#include "fairloft/error.h"
#include "geometry/neighbours.h"
#include "geometry/plane.h"
#include "geometry/polygon.h"
#include "geometry/shells.h"
#include "geometry/statistics.h"
#include "solver/parallel.h"

namespace fairloft {
namespace {

constexpr size_t kSkinPoints = 20000;

}  // namespace

Skin skin_of(const Mesh& mesh) {
  std::vector<std::uint32_t> all(mesh.triangles.size());
  std::iota(all.begin(), all.end(), 0);
  Skin skin;
  for (const MeshSample& sample : samples_on(mesh, all, kSkinPoints)) {
    skin.points.push_back(sample.position);
    skin.normals.push_back(unit(mesh.area_of(mesh.triangles[sample.triangle])));
  }
  if (skin.points.empty()) throw Error("its triangles have no area");
  double area = 0;
  for (const Triangle& triangle : mesh.triangles) area += norm(mesh.area_of(triangle)) / 2;
  skin.spacing = std::sqrt(area / kSkinPoints);
  return skin;
}

Skin skin_of(const std::vector<Point3>& cloud) {
  constexpr size_t kCompanions = 12;
  const std::vector<Point3> few = sample_of(cloud, 5 * kSkinPoints);
  Skin skin{few};
  // The points are even once they fill cubes as a surface does: four times as many at half the width.
  const auto is_even = [&](double width) {
    return skin.points.size() <= kSkinPoints &&
           (skin.points.size() < 1500 ||
            3 * one_per_cube(skin.points, 2 * width).size() < skin.points.size());
  };
  for (double width = extent(few) / 400;; width *= 1.25) {
    skin.points = one_per_cube(few, width);
    if (is_even(width)) break;
  }
  const Neighbours neighbours(skin.points);
  skin.normals.resize(skin.points.size());
  std::vector<double> reaches(skin.points.size());
  for_each_block(skin.points.size(), [&](size_t i) {
    const Neighbours::Found found = neighbours.nearest(skin.points[i], kCompanions);
    std::vector<Point3> patch;
    for (const size_t j : found) patch.push_back(skin.points[j]);
    skin.normals[i] = spread_of(patch).axes[2];
    reaches[i] = found.reach();
  });
  skin.spacing = quantile(reaches, 0.75) * std::sqrt(kPi / kCompanions);
  return skin;
}

std::array<Point3, 3> normal_axes(const std::vector<Point3>& normals) {
  std::vector<Point3> both_ways = normals;
  for (const Point3 normal : normals) both_ways.push_back(-1 * normal);
  return spread_of(both_ways).axes;
}

}  // namespace fairloft
