#pragma once

#include <vector>

#include "curve/faired_curve.h"
#include "geometry/arc.h"

namespace fairloft {

/// Tangent arcs, and their greatest distance from the curve that they stand for.
struct ArcChain {
  std::vector<Arc> arcs;
  double error = 0;
};

/// Two arcs between each two of the rising parameters `nodes`, with the curve's tangents there. Their
/// curvatures lie between the curve's at the two nodes, so they rise and fall with it, and stay inside the
/// corridor. A span that strays by more than `tolerance` is halved.
ArcChain biarc_chain(const Spline2& spline, const Turns& turns, const std::vector<double>& nodes,
                     double tolerance);

}  // namespace fairloft
