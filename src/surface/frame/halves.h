#pragma once

#include "surface/frame/frame.h"

namespace fairloft {

/// A section's points in their order along it.
struct Listed {
  std::vector<Point3> points;
  /// For each, the index of the given point that it is or that it mirrors.
  std::vector<size_t> origins;
  std::vector<bool> is_image;
};

Listed as_given(const std::vector<Point3>& points);

/// The plane through the origin with this normal or its opposite, which has all points above it.
/// Throws Error if they lie on both sides.
Plane wall_of_halves(std::span<const std::vector<Point3>> sections, Point3 normal, double tolerance);

/// The half joined to its image. Of a closed half, the side that lies on the wall is left out.
Listed completed(const std::vector<Point3>& half, const Plane& wall, double tolerance);

/// The plane of two axes that the sections stand on like halves, if there is one.
std::optional<Plane> find_wall(const Frame& frame, double tolerance);

/// For each vertex, the one that is its image in the plane. Empty if the contour is not symmetric.
std::vector<int> images_in(const Contour& contour, const Plane& plane, double tolerance);

/// A plane that maps each section onto itself, if there is one.
std::optional<Plane> find_mirror(const Frame& frame, double tolerance);

}  // namespace fairloft
