#pragma once

#include <array>

#include "geometry/arc.h"

namespace fairloft {

/// The pairs of tangent arcs that join two points with given tangents.
///
/// One number, the level, picks a pair. As it rises, the joint moves from the start to the end and both
/// curvatures grow, if `trend()` is 1; else both fall. Every spiral between the two points runs among these
/// pairs.
class Biarcs {
 public:
  Biarcs(Point2 from, Point2 from_tangent, Point2 to, Point2 to_tangent);

  /// 1 if a spiral's curvature rises here, -1 if it falls, and 0 if the tangents are those of one arc.
  [[nodiscard]] int trend() const;
  [[nodiscard]] std::array<Arc, 2> arcs(double level) const;
  [[nodiscard]] double first_curvature(double level) const;
  [[nodiscard]] double second_curvature(double level) const;
  /// The levels of the pairs with that curvature. They are held to the range in which both arcs have a
  /// length.
  [[nodiscard]] double level_with_first(double curvature) const;
  [[nodiscard]] double level_with_second(double curvature) const;

 private:
  Point2 from_;
  Point2 to_;
  Point2 from_tangent_;
  Point2 to_tangent_;
  double half_chord_;
  /// From the chord to each tangent.
  double from_angle_;
  double to_angle_;
  /// The sine of their mean.
  double spread_;
};

}  // namespace fairloft
