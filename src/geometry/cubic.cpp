#include "geometry/cubic.h"

namespace fairloft {

NaturalCubic::NaturalCubic(std::vector<Point3> points, double exponent)
    : points_(std::move(points)), second_derivatives_(points_.size()) {
  const size_t last = points_.size() - 1;
  for (size_t i = 0; i < last; ++i) steps_.push_back(std::pow(norm(points_[i + 1] - points_[i]), exponent));
  const auto slope = [&](size_t i) { return (1 / steps_[i]) * (points_[i + 1] - points_[i]); };
  // Elimination and back substitution on the tridiagonal system.
  std::vector<double> upper(points_.size());
  for (size_t i = 1; i < last; ++i) {
    const double pivot = 2 * (steps_[i - 1] + steps_[i]) - steps_[i - 1] * upper[i - 1];
    upper[i] = steps_[i] / pivot;
    second_derivatives_[i] =
        (1 / pivot) * (6 * (slope(i) - slope(i - 1)) - steps_[i - 1] * second_derivatives_[i - 1]);
  }
  for (size_t i = last; i-- > 1;) second_derivatives_[i] += -upper[i] * second_derivatives_[i + 1];
}

Point3 NaturalCubic::at(size_t span, double share) const {
  const Point3 bend = (2 - share) * second_derivatives_[span] + (1 + share) * second_derivatives_[span + 1];
  return mix(points_[span], points_[span + 1], share) -
         (share * (1 - share) * steps_[span] * steps_[span] / 6) * bend;
}

}  // namespace fairloft
