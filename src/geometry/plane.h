#pragma once

#include <array>
#include <span>

#include "geometry/spline.h"

namespace fairloft {

/// A plane with right-handed, orthonormal axes.
struct Plane {
  Point3 origin;
  Point3 x_axis{1, 0, 0};
  Point3 y_axis{0, 1, 0};

  [[nodiscard]] Point3 normal() const { return cross(x_axis, y_axis); }
  [[nodiscard]] double height(Point3 point) const { return dot(point - origin, normal()); }
  [[nodiscard]] Point2 flat_direction(Point3 direction) const {
    return {dot(direction, x_axis), dot(direction, y_axis)};
  }
  [[nodiscard]] Point2 flat(Point3 point) const { return flat_direction(point - origin); }
  [[nodiscard]] Point3 lifted_direction(Point2 direction) const {
    return direction.x * x_axis + direction.y * y_axis;
  }
  [[nodiscard]] Point3 lifted(Point2 point) const { return origin + lifted_direction(point); }
  [[nodiscard]] Spline3 lifted(const Spline2& spline) const;
};

/// The same plane, facing the other way.
inline Plane flipped(Plane plane) {
  std::swap(plane.x_axis, plane.y_axis);
  return plane;
}

inline Point3 mirrored(Point3 point, const Plane& plane) {
  return point - (2 * plane.height(point)) * plane.normal();
}

/// The centre of some points and the directions in which they spread, the widest first.
struct Spread {
  Point3 centre;
  std::array<Point3, 3> axes;
};

Spread spread_of(std::span<const Point3> points);

/// The plane through `origin`, with the normal's largest component made positive and with axes as near to the
/// world's as they can be: X and Y, Y and Z, or Z and X.
Plane plane_with_normal(Point3 origin, Point3 normal);

/// The plane that the points lie nearest to, by their greatest distance. One that all of them lie in exactly
/// is preferred if it is parallel to two axes.
Plane fit_plane(std::span<const Point3> points);

}  // namespace fairloft
