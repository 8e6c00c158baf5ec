#include "geometry/mesh.h"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace fairloft {

void Mesh::append(const Mesh& other) {
  const auto first = static_cast<std::uint32_t>(points.size());
  points.insert(points.end(), other.points.begin(), other.points.end());
  for (const auto& [a, b, c] : other.triangles) triangles.push_back({first + a, first + b, first + c});
}

void Mesh::weld() {
  const auto key = [&](std::uint32_t i) { return std::tie(points[i].x, points[i].y, points[i].z); };
  std::vector<std::uint32_t> order(points.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, key);
  std::vector<Point3> distinct;
  std::vector<std::uint32_t> renamed(points.size());
  for (size_t i = 0; i < order.size(); ++i) {
    if (i == 0 || key(order[i]) != key(order[i - 1])) distinct.push_back(points[order[i]]);
    renamed[order[i]] = distinct.size() - 1;
  }
  points = std::move(distinct);
  for (Triangle& triangle : triangles) {
    for (std::uint32_t& corner : triangle) corner = renamed[corner];
  }
  std::erase_if(triangles, [](const Triangle& t) { return t[0] == t[1] || t[1] == t[2] || t[2] == t[0]; });
}

}  // namespace fairloft
