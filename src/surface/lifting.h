#pragma once

#include "curve/plane_curve.h"
#include "curve/space/space_draft.h"
#include "surface/chart.h"

namespace fairloft {

/// Takes a section that lies in no plane to its chart, and back.
class Lifting {
 public:
  Lifting(const Contour& contour, double tolerance);

  [[nodiscard]] const Chart& chart() const { return chart_; }
  /// The contour in the chart, with the part of the tolerance that it may use there.
  [[nodiscard]] Contour flat_contour() const;
  /// A fit of the piece as a space curve on the same knots, bent the least that brings it to the piece's
  /// points.
  [[nodiscard]] SpaceDraft lifted(const PlaneCurve::Piece& piece, const Fit& fit) const;

 private:
  [[nodiscard]] double height_at(const PlaneCurve::Piece& piece, size_t target) const;

  Contour contour_;
  Chart chart_;
  std::vector<Point2> places_;
  std::vector<double> heights_;
};

}  // namespace fairloft
