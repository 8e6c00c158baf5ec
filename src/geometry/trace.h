#pragma once

#include <vector>

#include "geometry/spline.h"

namespace fairloft {

/// A place on a space curve, with the curve's shape there.
struct Station {
  double t = 0;
  /// The length of the polyline of stations up to here.
  double along = 0;
  Point3 position;
  Point3 tangent;
  /// The curvature vector, which points to the centre of curvature.
  Point3 bend;
  double torsion = 0;
};

/// Stations span after span, each span from its start to its end.
std::vector<Station> trace(const Spline3& spline, int stations_per_span);

double length_of(const Spline3& spline);

/// Curvature with the sign that it has seen from the tip of `normal`, or its size if `normal` is zero.
std::vector<double> curvatures_of(const std::vector<Station>& stations, Point3 normal);

/// Parameters from start to end whose polyline stays within `tolerance` of the spline.
/// Throws Error if that takes more points than anyone could use.
std::vector<double> polyline_parameters(const Spline3& spline, double tolerance);

}  // namespace fairloft
