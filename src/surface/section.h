#pragma once

#include <vector>

#include "curve/plane_curve.h"

namespace fairloft {

/// A faired section, addressed by places: shares of its length from the start of its first piece.
class Section {
 public:
  Section() = default;
  explicit Section(PlaneCurve curve);

  [[nodiscard]] const PlaneCurve& curve() const { return curve_; }
  [[nodiscard]] const std::vector<double>& starts() const { return starts_; }
  [[nodiscard]] std::vector<Spline3> pieces() const;

  /// The curve between two places that have no corner between them; they may lie in any lap. Where it is cut
  /// inside a piece, a target with no vertex (-1) holds its position, tangent and curvature.
  [[nodiscard]] PlaneCurve::Piece between(double from, double to) const;

 private:
  PlaneCurve curve_;
  std::vector<double> starts_;
};

}  // namespace fairloft
