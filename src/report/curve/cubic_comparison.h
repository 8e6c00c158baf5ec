#pragma once

#include "curve/faired_curve.h"
#include "geometry/trace.h"

namespace fairloft {

/// The ordinary centripetal cubic spline through a curve's points, from corner to corner.
struct CubicComparison {
  explicit CubicComparison(const FairedCurve& curve);

  std::vector<std::vector<Station>> pieces;
  int curvature_extrema = 0;
};

}  // namespace fairloft
