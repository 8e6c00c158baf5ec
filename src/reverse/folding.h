#pragma once

#include <span>
#include <vector>

#include "geometry/axis.h"

namespace fairloft {

/// A point by its meridional place and its angle about an axis.
struct PolarPoint {
  Point2 at;
  double angle = 0;

  /// The angle from 0 up to `pitch`.
  [[nodiscard]] double folded(double pitch) const { return angle - pitch * std::floor(angle / pitch); }
};

std::vector<PolarPoint> polar_points(std::span<const Point3> points, const Axis& axis);

/// How often some points repeat round the axis.
struct Repeats {
  /// Of the strongest rhythm, in which a splitter may pass for a blade.
  int strongest = 0;
  /// Of the whole pattern; it divides the other.
  int whole = 0;
};

/// From the angular spectrum of each small ring, which holes and a missing blade raise only evenly.
Repeats repeats_of(std::span<const PolarPoint> points);

/// All pitches of a wheel laid on one.
struct Folding {
  /// About how far a point's eighth neighbour is.
  double reach = 0;
  /// The standard deviation of the points from the surface that they lie on together.
  double noise = 0;
  /// For each point, whether it lies apart from that surface.
  std::vector<std::uint8_t> is_stray{};
};

Folding fold(std::span<const PolarPoint> points, int count, bool may_have_strays);

}  // namespace fairloft
