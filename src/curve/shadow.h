#pragma once

#include "curve/plane_curve.h"

namespace fairloft {

/// A space curve over its shadow on the plane that its points face. Curvature in space has no sign, so
/// between few points a curve can wave from side to side at no cost in extrema. Its shadow cannot.
struct ShadowCurve {
  Plane plane;
  PlaneCurve::Piece shadow;
  /// On the shadow's knots, at the points' own heights.
  Spline3 spline;

  /// Whether the shadow of another curve has more inflections.
  [[nodiscard]] bool waves_less_than(const Spline3& other) const;
};

/// For one smooth piece. Nothing unless its points are few, lie near a plane and carry no conditions.
std::optional<ShadowCurve> fair_over_shadow(const Contour& piece, int most_spans);

}  // namespace fairloft
