#pragma once

#include <vector>

#include "curve/faired_curve.h"

namespace fairloft {

struct BezierChain {
  /// Of degree 2 and C1, with a double knot at each joint.
  Spline2 spline;
  double error = 0;
  /// A parabola has no inflection, so at one, and beside a straight, only the tangent is continuous.
  int curvature_jumps = 0;
};

/// Quadratic Beziers from one point of the piece to the next, each on the triangle of its chord and two
/// tangents. The tangents are those that make curvature continuous. The joints include the rising parameters
/// `nodes`, which start and end with the piece's; a span that strays by more than `tolerance` is halved.
BezierChain bezier_chain(const FairedPiece<Point2>& piece, std::vector<double> nodes, double tolerance);

}  // namespace fairloft
