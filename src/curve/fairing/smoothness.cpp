#include "curve/fairing/smoothness.h"

namespace fairloft {
namespace {

/// The B-spline coefficients of the derivatives of curvature by length.
class CurvatureDerivatives {
 public:
  CurvatureDerivatives(const LinearModel& model, const Draft& draft)
      : model_(model), draft_(draft), coefficients_(draft.spline) {}

  /// The length of `spans` knot spans, starting `offset` knots after the one under coefficient `index`.
  [[nodiscard]] double length(int index, int offset, int spans) const {
    return (coefficients_.knot(index, offset + spans) - coefficients_.knot(index, offset)) * draft_.speed();
  }

  /// Between coefficient `index` and the next.
  [[nodiscard]] Row first(int index) const {
    return (3 / length(index, -1, 3)) * (model_.coefficient(index + 1) - model_.coefficient(index));
  }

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
    const double fade = std::pow(kNearInflection * size * slope.value, 4) + std::pow(1e-3 / draft_.length, 4);
    const double ratio = slope.value * k * k * k / (std::pow(k, 4) + fade);
    return (1 / span) * (after - before) - (2.5 * ratio) * (after + before) +
           (40.0 / 9 * ratio * ratio + 4 * k * k) * slope;
  }

  [[nodiscard]] double middle(int index) const {
    return (coefficients_.knot(index, 0) + coefficients_.knot(index, 1)) / 2;
  }

 private:
  const LinearModel& model_;
  const Draft& draft_;
  CurvatureCoefficients coefficients_;
};

void add_conic(BandProgram& program, const CurvatureDerivatives& derivatives, const Draft& draft, int first,
               int beyond, double weight) {
  constexpr int kNeighbours = 4;
  constexpr double kMostEnergy = 10;
  std::vector<Row> defects;
  std::vector<double> weights;
  for (int index = first; index < beyond; ++index) {
    const double size = draft.feature_size.at(derivatives.middle(index));
    defects.push_back(std::pow(size, 4) * derivatives.conic_defect(index, size));
    // Dense points leave nothing to guess, and the term would only stiffen the system there.
    weights.push_back(weight * std::pow(derivatives.length(index, 0, 1) / size, 3));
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
  const CurvatureDerivatives derivatives(model, draft);
  const int margin = model.window().cyclic ? 0 : 1;
  const int first = model.first_coefficient();
  const int beyond = model.beyond_coefficient();
  for (int index = first; index < beyond - margin; ++index) {
    const double size = draft.feature_size.at(derivatives.middle(index));
    if (weights.slope > 0) {
      program.add_square(derivatives.first(index),
                         weights.slope * size * size * size * derivatives.length(index, -1, 3) / 3);
    }
    if (weights.bend > 0 && index >= first + margin) {
      const double at_knot = draft.feature_size.at(CurvatureCoefficients(draft.spline).knot(index, 0));
      program.add_square(derivatives.second(index),
                         weights.bend * std::pow(at_knot, 5) * derivatives.length(index, -1, 2) / 2);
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
      const double size = draft.feature_size.at(derivatives.middle(index));
      bend += std::pow(std::pow(size, 3) * derivatives.second(index).value, 2);
      conic += std::pow(std::pow(size, 4) * derivatives.conic_defect(index, size).value, 2);
    }
    sum += std::log(bend * conic) * std::min(kStretch, beyond - first);
  }
  return sum / beyond;
}

}  // namespace fairloft
