#pragma once

#include <vector>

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
  [[nodiscard]] Point2 tangent_at(double along) const { return rotated(tangent, curvature * along); }
  [[nodiscard]] Point2 end() const { return point_at(length); }
  /// The arc must be curved.
  [[nodiscard]] Point2 centre() const { return start + (1 / curvature) * left_of(tangent); }
  /// How far its middle stands off its chord.
  [[nodiscard]] double sag() const { return norm(point_at(length / 2) - mix(start, end(), 0.5)); }
  /// Whether a line should stand for it: so far a centre would cost more digits than the sag is worth.
  [[nodiscard]] bool is_line() const { return std::abs(curvature) * length < 4e-8; }
  [[nodiscard]] Arc part(double from, double to) const {
    return {point_at(from), tangent_at(from), curvature, to - from};
  }
  /// The parallel arc at a distance to the left, which must be less than the radius on that side.
  [[nodiscard]] Arc offset(double distance) const;
  /// How far a point lies to the left of the whole circle.
  [[nodiscard]] double offset_of(Point2 point) const;
  /// The distance from a point to the arc itself.
  [[nodiscard]] double distance_to(Point2 point) const;
  /// The length along the whole circle to the point of it nearest to `point`, in the lap that starts a
  /// quarter turn before `near`.
  [[nodiscard]] double length_to(Point2 point, double near) const;
};

/// Points along arcs that follow each other, close enough for a curve through them to keep to the arcs.
std::vector<Point2> points_along(const std::vector<Arc>& arcs);

}  // namespace fairloft
