#pragma once

#include <vector>

#include "curve/plane_curve.h"
#include "surface/lifting.h"

namespace fairloft {

/// A faired section, addressed by places: shares of its length from the start of its first piece.
class Section {
 public:
  Section() = default;
  /// Fairs it in its plane, or else in its chart.
  Section(const Contour& contour, double tolerance);

  [[nodiscard]] const PlaneCurve& curve() const { return curve_; }
  [[nodiscard]] const std::vector<double>& starts() const { return starts_; }
  /// None if it lies in a plane.
  [[nodiscard]] const std::optional<Lifting>& lifting() const { return lifting_; }
  [[nodiscard]] Chart chart() const { return lifting_ ? lifting_->chart() : Chart(curve_.plane); }
  /// In the chart, with z at 0.
  [[nodiscard]] std::vector<Spline3> flat_pieces() const;

  /// The curve between two places that have no corner between them; they may lie in any lap. Where it is cut
  /// inside a piece, a target with no vertex (-1) holds its position, tangent and curvature.
  [[nodiscard]] PlaneCurve::Piece between(double from, double to) const;

 private:
  std::optional<Lifting> lifting_;
  PlaneCurve curve_;
  std::vector<double> starts_;
};

}  // namespace fairloft
