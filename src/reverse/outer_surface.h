#pragma once

#include "geometry/mesh.h"

namespace fairloft {

/// About `count` points spread evenly over a mesh. Where its solids overlap or touch, those that lie inside
/// their union are left out.
std::vector<Point3> points_on_outer_surface(const Mesh& mesh, size_t count);

}  // namespace fairloft
