#pragma once

#include "reverse/walls.h"

namespace fairloft {

/// The space that the blades fill, ruled by straight lines from the hub to the tips. A point in it has a
/// span, from 0 to 1 along its line, and a place: x runs from 0 to 1 over the blades, and y is the angle.
///
/// Unlike in a Flowpath, the lines step evenly along both walls, so that a blade is as smooth here as in
/// space.
class BladeSpace {
 public:
  BladeSpace(FittedWall hub_wall, FittedWall tip_wall, const MeridianMap& map);

  [[nodiscard]] Point2 meridional(double along, double span) const;
  [[nodiscard]] Point3 point(Point2 place, double span, const Axis& axis) const {
    return axis.point(meridional(place.x, span), place.y);
  }
  /// The way along as x, and the span as y. Nothing if no line passes through the point.
  [[nodiscard]] std::optional<Point2> locate(Point2 point) const;
  /// How long a unit of each coordinate of a place is.
  [[nodiscard]] Point2 scales_at(double along, double span) const;
  /// The height under which a point may lie on the hub.
  [[nodiscard]] double lowest() const { return 4 * hub.scatter + slack_; }
  /// The same for the depth under a cover.
  [[nodiscard]] double shallowest() const { return 4 * tips.scatter + slack_; }

  FittedWall hub;
  FittedWall tips;
  bool has_cover = false;

 private:
  /// Both ends of a line, and their derivatives by the way along.
  [[nodiscard]] std::array<Jet<Point2>, 2> line_at(double along) const;

  double slack_;
  std::array<Interval, 2> ranges_{Interval::empty(), Interval::empty()};
  std::vector<std::array<Point2, 2>> lines_;
};

}  // namespace fairloft
