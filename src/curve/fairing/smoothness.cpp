#include "curve/fairing/smoothness.h"

namespace fairloft {
namespace {

/// The B-spline coefficients of the derivatives of curvature by length.
class CurvatureDerivatives {
 public:
  CurvatureDerivatives(const LinearModel& model, const Draft& draft)
      : draft_(draft),
        feature_size_(draft.feature_size),
        coefficients_(draft.spline),
        start_(model.first_coefficient()) {
    const int lap = model.window().cyclic ? 1 : 0;
    start_ -= lap;
    const int beyond = model.beyond_coefficient() - 1 + 2 * lap;
    firsts_.reserve(beyond - start_);
    for (int index = start_; index < beyond; ++index)
      firsts_.push_back((3 / length(index, -1, 3)) *
                        (model.coefficient(index + 1) - model.coefficient(index)));
  }

  /// The length of `spans` knot spans, starting `offset` knots after the one under coefficient `index`.
  [[nodiscard]] double length(int index, int offset, int spans) const {
    return (coefficients_.knot(index, offset + spans) - coefficients_.knot(index, offset)) * draft_.speed();
  }

  /// Between coefficient `index` and the next.
  [[nodiscard]] const Row& first(int index) const { return firsts_[index - start_]; }

  /// At coefficient `index`.
  [[nodiscard]] Row second(int index) const {
    return (2 / length(index, -1, 2)) * (first(index) - first(index - 1));
  }

  /// k''' - 5 k' k'' / k + 40 k'^3 / 9 k^2 + 4 k^2 k' in the middle of the span after coefficient `index`,
  /// with the ratio k' / k held at its present value: linearising that too does not converge.
  [[nodiscard]] Row conic_defect(int index, double size) const {
    constexpr double kNearInflection = 0.3;
    const double span = length(index, 0, 1);
    const Row before = second(index);
    const Row after = second(index + 1);
    const Row slope = first(index) + (span / 8) * (before - after);
    const double k = curvature_of(draft_.spline.jet(middle(index)));
    // No conic has an inflection, so the ratio fades out near one.
    const double fade = power<4>(kNearInflection * size * slope.value) + power<4>(1e-3 / draft_.length);
    const double ratio = slope.value * k * k * k / (power<4>(k) + fade);
    return (1 / span) * (after - before) - (2.5 * ratio) * (after + before) +
           (40.0 / 9 * ratio * ratio + 4 * k * k) * slope;
  }

  /// The feature size at the knot under a coefficient, and in the span after it.
  [[nodiscard]] double size_at(int index) const { return feature_size_.at(coefficients_.knot(index, 0)); }
  [[nodiscard]] double size_after(int index) const { return feature_size_.at(middle(index)); }

 private:
  [[nodiscard]] double middle(int index) const {
    return (coefficients_.knot(index, 0) + coefficients_.knot(index, 1)) / 2;
  }

  const Draft& draft_;
  GraphReader feature_size_;
  CurvatureCoefficients coefficients_;
  int start_;
  std::vector<Row> firsts_;
};

void add_conic(BandProgram& program, const CurvatureDerivatives& derivatives, const Draft& draft, int first,
               int beyond, double weight) {
  constexpr int kNeighbours = 4;
  constexpr double kMostEnergy = 10;
  std::vector<Row> defects;
  std::vector<double> weights;
  defects.reserve(std::max(beyond - first, 0));
  for (int index = first; index < beyond; ++index) {
    const double size = derivatives.size_after(index);
    defects.push_back(power<4>(size) * derivatives.conic_defect(index, size));
    // Dense points leave nothing to guess, and the term would only stiffen the system there.
    weights.push_back(weight * power<3>(derivatives.length(index, 0, 1) / size));
  }
  const int count = count_of(defects);
  for (int i = 0; i < count; ++i) {
    double mean_square = 0;
    for (int k = i - kNeighbours; k <= i + kNeighbours; ++k) {
      const double defect = defects[draft.period() > 0 ? wrap(k, count) : std::clamp(k, 0, count - 1)].value;
      mean_square += defect * defect / (2 * kNeighbours + 1);
    }
    program.add_square(defects[i], 1 / (1 / weights[i] + mean_square / kMostEnergy));
  }
}

}  // namespace

void add_smoothness(BandProgram& program, const LinearModel& model, const Draft& draft,
                    const Smoothness& weights) {
  if (weights.slope + weights.bend + weights.conic == 0) return;
  const CurvatureDerivatives derivatives(model, draft);
  const int margin = model.window().cyclic ? 0 : 1;
  const int first = model.first_coefficient();
  const int beyond = model.beyond_coefficient();
  for (int index = first; index < beyond - margin; ++index) {
    const double size = derivatives.size_after(index);
    if (weights.slope > 0) {
      program.add_square(derivatives.first(index),
                         weights.slope * size * size * size * derivatives.length(index, -1, 3) / 3);
    }
    if (weights.bend > 0 && index >= first + margin) {
      const double at_knot = derivatives.size_at(index);
      program.add_square(derivatives.second(index),
                         weights.bend * power<5>(at_knot) * derivatives.length(index, -1, 2) / 2);
    }
  }
  if (weights.conic > 0)
    add_conic(program, derivatives, draft, first + margin, beyond - 2 * margin, weights.conic);
}

double misfit(const Draft& draft) {
  constexpr int kStretch = 12;
  constexpr double kAsGoodAsNone = 1e-8;
  const LinearModel model(draft.spline, Window::whole(draft.spline.basis));
  const CurvatureDerivatives derivatives(model, draft);
  const int beyond = model.beyond_coefficient() - 2;
  double sum = 0;
  for (int first = 1; first < beyond; first += kStretch) {
    double bend = kAsGoodAsNone;
    double conic = kAsGoodAsNone;
    for (int index = first; index < std::min(first + kStretch, beyond); ++index) {
      const double size = derivatives.size_after(index);
      bend += power<2>(power<3>(size) * derivatives.second(index).value);
      conic += power<2>(power<4>(size) * derivatives.conic_defect(index, size).value);
    }
    sum += std::log(bend * conic) * std::min(kStretch, beyond - first);
  }
  return sum / beyond;
}

}  // namespace fairloft
