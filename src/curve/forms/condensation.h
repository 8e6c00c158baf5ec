#pragma once

#include <vector>

#include "curve/faired_curve.h"

namespace fairloft {

/// The parameters of the piece's own points, less those that fall together, with each span halved `levels`
/// times.
std::vector<double> halved_feet(const std::vector<double>& feet, int levels);

struct Condensation {
  std::vector<double> parameters;
  /// The widest corridor of the denser series, or the farthest that a cubic spline through it strays.
  double error = 0;
};

/// Adds points of the curve to `parameters` until the error is within `tolerance`. The spacing changes
/// gradually, since a cubic spline ripples where it jumps.
Condensation condense(const FairedCurve& curve, const FairedPiece<Point3>& piece,
                      const std::vector<double>& parameters, double tolerance);

}  // namespace fairloft
