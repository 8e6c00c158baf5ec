#pragma once

#include <span>
#include <vector>

#include "curve/fairing/curvature_coefficients.h"
#include "curve/fairing/window.h"
#include "solver/band_program.h"

namespace fairloft {

/// How a spline's geometry changes, to first order, when each pole of a window moves along its normal.
/// The unknown of a row is that pole's displacement.
class LinearModel {
 public:
  LinearModel(const Spline2& spline, Window window);

  [[nodiscard]] Window window() const { return window_; }
  [[nodiscard]] int first_coefficient() const { return first_coefficient_; }
  [[nodiscard]] int beyond_coefficient() const { return first_coefficient_ + count_of(coefficients_); }

  /// Curvature coefficient `index`, which must be in the window's range; a cyclic window takes any.
  [[nodiscard]] Row coefficient(int index) const;
  /// How far the curve at `t` lies to the left of `point`. `near_span` picks the lap.
  [[nodiscard]] Row offset(Point2 point, double t, int near_span) const;
  /// The angle from `direction` to the tangent at `t`.
  [[nodiscard]] Row heading(Point2 direction, double t, int near_span) const;
  [[nodiscard]] Row curvature(double t, int near_span) const;

  /// The share of a displacement, at most 1, over which the first-order model can be trusted.
  [[nodiscard]] double trusted_share(std::span<const double> displacements) const;
  /// The window's poles after that share of the displacement.
  [[nodiscard]] std::vector<Point2> moved_poles(std::span<const double> displacements, double share) const;

 private:
  [[nodiscard]] Point2 normal(int pole) const;
  /// The row whose gradient by position, first and second derivative at `t` is `gradient`.
  [[nodiscard]] Row row_at(double t, int near_span, double value, const Jet<Point2>& gradient) const;

  const Spline2& spline_;
  Window window_;
  int first_coefficient_;
  std::vector<Point2> normals_;
  std::vector<Row> coefficients_;
};

}  // namespace fairloft
