#pragma once

#include "curve/forms/biarc_chain.h"

namespace fairloft {

/// The fewest tangent arcs found that stay within `tolerance` of the piece, keep its ends and their tangents,
/// and whose curvatures rise and fall with its own.
ArcChain arc_spline(const FairedPiece<Point2>& piece, const Turns& turns, double tolerance);

}  // namespace fairloft
