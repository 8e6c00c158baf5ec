#pragma once

#include "geometry/spline.h"

namespace fairloft {

/// The least-squares spline through values at the places. `stiffness` weighs its second differences against
/// one value, and carries it across gaps. Without weights, all are 1.
Spline2 smoothed(const Basis& basis, const std::vector<double>& places, const std::vector<Point2>& values,
                 double stiffness, const std::vector<double>& weights = {});

/// The line, or else the cubic spline of the fewest spans, that nearly all of the ordered points are within
/// `tolerance` of. A few wild ones do not pull it.
Spline2 simplest_curve(const std::vector<Point2>& points, double tolerance);

}  // namespace fairloft
