#pragma once

#include "geometry/motion.h"
#include "geometry/plane.h"

namespace fairloft {

/// An axis of rotation through the origin. A meridional point is its height along the axis and its radius.
class Axis {
 public:
  /// Z.
  Axis() = default;
  /// It points the way in which the direction's largest component is positive.
  explicit Axis(Point3 direction) : plane_(plane_with_normal({}, direction)) {}

  [[nodiscard]] Point3 direction() const { return plane_.normal(); }
  /// 'x', 'y' or 'z'.
  [[nodiscard]] char letter() const { return "xyz"[std::lround(direction().y + 2 * direction().z)]; }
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
  [[nodiscard]] Motion turn(double angle) const { return Motion::about({}, angle * direction()); }

 private:
  Plane plane_;
};

}  // namespace fairloft
