#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "geometry/vector.h"

namespace fairloft {

/// Indices of three points, counter-clockwise seen from outside.
using Triangle = std::array<std::uint32_t, 3>;

/// A triangle mesh, or a cloud if it has no triangles.
struct Mesh {
  std::vector<Point3> points;
  std::vector<Triangle> triangles{};

  [[nodiscard]] std::array<Point3, 3> corners(const Triangle& triangle) const {
    return {points[triangle[0]], points[triangle[1]], points[triangle[2]]};
  }
  /// The normal, as long as twice the area.
  [[nodiscard]] Point3 area_of(const Triangle& triangle) const {
    const auto [a, b, c] = corners(triangle);
    return cross(b - a, c - a);
  }
  [[nodiscard]] Point3 centre_of(const Triangle& triangle) const {
    const auto [a, b, c] = corners(triangle);
    return (1.0 / 3) * (a + b + c);
  }
  void append(const Mesh& other);
  /// Merges equal points, and drops the triangles that this flattens.
  void weld();
};

/// A surface, with triangles that cover the part of it that counts.
struct MeshedFace {
  BSplineSurface surface;
  Mesh mesh;
  /// The parameters u and v of each of the mesh's points.
  std::vector<Point2> places{};
};

}  // namespace fairloft
