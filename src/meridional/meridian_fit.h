#pragma once

#include <optional>
#include <span>
#include <vector>

#include "geometry/axis.h"
#include "geometry/spline.h"

namespace fairloft {

/// The meridian of the surface of revolution that a section comes nearest to, by least squares.
struct MeridianFit {
  Axis axis;
  /// The section's points in the meridional plane.
  std::vector<Point2> points{};
  /// A unit vector. The curve rises over it, and its parameter is the distance along it.
  Point2 chord{};
  Spline2 curve{};
  /// The greatest distance of a point from the curve, across the chord.
  double error = HUGE_VAL;
};

/// With the fewest spans that come near the tolerance, or that more would not better. Nothing if the points
/// lie on one circle about the axis.
std::optional<MeridianFit> fit_meridian(std::span<const Point3> points, const Axis& axis, double tolerance);

/// Whether fairing has much to gain: the curve has several extrema, or waves about its points.
bool is_wavy(const MeridianFit& fit, double tolerance);

/// The fair curve through the points, if they lie on one: every wave of the meridian shows on both flanks.
/// It runs on a little beyond them, as the tip of a round edge does.
std::optional<Spline2> fair_meridian(const MeridianFit& rough, double tolerance);

}  // namespace fairloft
