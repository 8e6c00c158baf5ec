#pragma once

#include "geometry/vector.h"

namespace fairloft {

/// A circular arc or a straight segment, in a form that stays exact as the one becomes the other.
struct Arc {
  Point2 start;
  /// The unit tangent at the start.
  Point2 tangent;
  double curvature = 0;
  double length = 0;

  /// The arc between two points that turns left by twice `half_turn`, which lies between -pi and pi.
  static Arc on_chord(Point2 from, Point2 to, double half_turn);
  /// The arc that leaves `from` along `tangent` and ends at `to`.
  static Arc from_tangent(Point2 from, Point2 tangent, Point2 to);

  [[nodiscard]] Point2 point_at(double along) const;
  /// The length along the whole circle to the point of it nearest to `point`, in the lap that starts a
  /// quarter turn before `near`.
  [[nodiscard]] double length_to(Point2 point, double near) const;
};

}  // namespace fairloft
