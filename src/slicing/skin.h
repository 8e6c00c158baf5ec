#pragma once

#include "geometry/mesh.h"

namespace fairloft {

/// Some thousand points spread evenly over a part's surface, from which its build is judged.
struct Skin {
  std::vector<Point3> points{};
  /// They face either way.
  std::vector<Point3> normals{};
  /// About how far apart the points lie.
  double spacing = 0;
};

/// Throws Error if the triangles have no area.
Skin skin_of(const Mesh& mesh);

/// The cloud must have no strays.
Skin skin_of(const std::vector<Point3>& cloud);

/// The directions along which these normals lie, whichever way they face: most along the first.
std::array<Point3, 3> normal_axes(const std::vector<Point3>& normals);

}  // namespace fairloft
