#pragma once

#include "geometry/triangle_tree.h"

namespace fairloft {

/// How the triangles of a part belong together, whichever way they were wound and whether or not they share
/// their points.
struct Sewing {
  /// For each triangle: -1 if it faces inward, else 1.
  std::vector<double> outward;
  /// For each triangle, bit k is set if the part ends at the side that starts at its corner k.
  std::vector<std::uint8_t> open_sides;
  /// The triangles of each closed shell. None if one of them is a cavity.
  std::vector<std::vector<std::uint32_t>> solids{};
};

/// Borders within `gap` of more surface count as joined to it. A sheet with no inside keeps its direction.
Sewing sewing_of(const TriangleTree& tree, double gap);

/// The direction in a triangle's plane that leaves it squarely by the side that starts at corner k.
Point3 exit_from(const Mesh& mesh, std::uint32_t triangle, unsigned k);

/// Normals whose product is below this belong to two sides of a crease.
inline constexpr double kCreaseCosine = 0.9;

}  // namespace fairloft
