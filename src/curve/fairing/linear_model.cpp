#include "curve/fairing/linear_model.h"

namespace fairloft {

LinearModel::LinearModel(const Spline2& spline, Window window)
    : spline_(spline), window_(window), first_coefficient_(window.first_coefficient(spline.basis)) {
  const Basis& basis = spline.basis;
  normals_.reserve(window.count);
  coefficients_.reserve(window.beyond_coefficient(basis) - first_coefficient_);
  for (int i = 0; i < window.count; ++i) {
    const double place = basis.greville(wrap(window.first + i, basis.pole_count()));
    normals_.push_back(left_of(unit(spline.jet(place).first)));
  }
  const CurvatureCoefficients coefficients(spline);
  for (int index = first_coefficient_; index < window.beyond_coefficient(basis); ++index) {
    const auto linearised = coefficients.linearised(index);
    Row row{.first = linearised.first_pole - window.first, .value = linearised.value};
    for (int i = 0; i < CurvatureCoefficients::kPoles; ++i) {
      row.weights[i] = dot(linearised.gradient[i], normal(linearised.first_pole + i));
    }
    coefficients_.push_back(row);
  }
}

Point2 LinearModel::normal(int pole) const {
  const int local = window_.cyclic ? wrap(pole, window_.count) : pole - window_.first;
  return local >= 0 && local < window_.count ? normals_[local] : Point2{};
}

Row LinearModel::coefficient(int index) const {
  if (!window_.cyclic) return coefficients_[index - first_coefficient_];
  Row row = coefficients_[wrap(index, window_.count)];
  row.first += index - wrap(index, window_.count);
  return row;
}

Row LinearModel::row_at(double t, int near_span, double value, const Jet<Point2>& gradient) const {
  const Basis& basis = spline_.basis;
  const int span = basis.span_at(t);
  const int count = basis.span_count();
  const int first_pole =
      basis.periodic() ? near_span + wrap(span - near_span + count / 2, count) - count / 2 : span;
  Row row{.first = first_pole - window_.first, .value = value};
  const std::array by_derivative{gradient.position, gradient.first, gradient.second};
  for (int derivative = 0; derivative < count_of(by_derivative); ++derivative) {
    const Point2 direction = by_derivative[derivative];
    if (direction.x == 0 && direction.y == 0) continue;
    const Basis::Weights weights = basis.weights(span, t, derivative);
    for (int i = 0; i < kMaxOrder; ++i) row.weights[i] += weights[i] * dot(direction, normal(first_pole + i));
  }
  return row;
}

Row LinearModel::offset(Point2 point, double t, int near_span) const {
  const auto jet = spline_.jet(t);
  const Point2 left = left_of(unit(jet.first));
  return row_at(t, near_span, dot(jet.position - point, left), {left, {}, {}});
}

Row LinearModel::heading(Point2 direction, double t, int near_span) const {
  const Point2 velocity = spline_.jet(t).first;
  const Point2 gradient = (1 / dot(velocity, velocity)) * left_of(velocity);
  return row_at(t, near_span, angle_between(direction, velocity), {{}, gradient, {}});
}

Row LinearModel::curvature(double t, int near_span) const {
  const auto jet = spline_.jet(t);
  const double value = curvature_of(jet);
  const double speed2 = dot(jet.first, jet.first);
  const double scale = 1 / (speed2 * std::sqrt(speed2));
  const Point2 by_first = -scale * left_of(jet.second) - (3 * value / speed2) * jet.first;
  return row_at(t, near_span, value, {{}, by_first, scale * left_of(jet.first)});
}

double LinearModel::trusted_share(std::span<const double> displacements) const {
  // The most by which a leg of the control polygon may turn or stretch, as a share of its length.
  constexpr double kTrust = 0.3;
  const auto move = [&](int pole) {
    const int local = window_.cyclic ? wrap(pole, window_.count) : pole - window_.first;
    return local >= 0 && local < window_.count ? displacements[local] * normals_[local] : Point2{};
  };
  double strain = 0;
  for (int pole = window_.first; pole <= window_.first + window_.count; ++pole) {
    strain = std::max(strain,
                      norm(move(pole) - move(pole - 1)) / norm(spline_.pole(pole) - spline_.pole(pole - 1)));
  }
  return strain > kTrust ? kTrust / strain : 1;
}

std::vector<Point2> LinearModel::moved_poles(std::span<const double> displacements, double share) const {
  std::vector<Point2> poles;
  for (int i = 0; i < window_.count; ++i) {
    poles.push_back(spline_.pole(window_.first + i) + (share * displacements[i]) * normals_[i]);
  }
  return poles;
}

}  // namespace fairloft
