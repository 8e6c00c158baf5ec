#pragma once

#include <span>
#include <vector>

#include "geometry/vector.h"

namespace fairloft {

/// A line in space, or a point of a surface with its normal.
struct Ray {
  Point3 point;
  Point3 direction;
};

/// Lines that many of the normals meet, as those of a surface of revolution meet its axis: the best of some
/// random trials, and then the best near each of `starts`.
std::vector<Ray> axes_of_normals(std::span<const Ray> normals, std::span<const Ray> starts);

}  // namespace fairloft
