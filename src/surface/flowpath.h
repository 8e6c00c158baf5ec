#pragma once

#include <vector>

#include "geometry/plane.h"

namespace fairloft {

/// An axis of rotation through the origin. A meridional point is its height along the axis and its radius.
class Axis {
 public:
  /// The direction must be X, Y or Z.
  explicit Axis(Point3 direction = {0, 0, 1}) : plane_(plane_with_normal({}, direction)) {}

  [[nodiscard]] Point3 direction() const { return plane_.normal(); }
  [[nodiscard]] Point2 meridional(Point3 point) const {
    return {plane_.height(point), norm(plane_.flat(point))};
  }
  /// Within half a turn of `near`.
  [[nodiscard]] double angle(Point3 point, double near = 0) const {
    const Point2 flat = plane_.flat(point);
    return near + std::remainder(std::atan2(flat.y, flat.x) - near, 2 * kPi);
  }
  [[nodiscard]] Point3 point(Point2 meridional, double angle) const {
    return meridional.x * direction() + plane_.lifted_direction(rotated({meridional.y, 0}, angle));
  }

 private:
  Plane plane_;
};

/// The space between a hub line and a shroud line in the meridional plane. A place in it has as x the length
/// along the middle line, and as y the span: 0 on the hub and 1 on the shroud. Lines of one x are straight,
/// and stand about equally steeply on both walls.
class Flowpath {
 public:
  /// From dense polylines, either of which may run on beyond the other. Throws Error if they cross.
  Flowpath(const std::vector<Point2>& hub, std::vector<Point2> shroud);

  [[nodiscard]] double length() const { return hub_.basis.end(); }
  /// It runs on straight beyond the ends and the walls.
  [[nodiscard]] Point2 at(Point2 place) const;
  [[nodiscard]] Point2 place_of(Point2 meridional) const;
  [[nodiscard]] double height(double along) const { return norm(at({along, 1}) - at({along, 0})); }

 private:
  Spline2 hub_;
  Spline2 shroud_;
  std::vector<Point2> middles_;
};

}  // namespace fairloft
