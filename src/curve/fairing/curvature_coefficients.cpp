#include "curve/fairing/curvature_coefficients.h"

namespace fairloft {
namespace {

constexpr int kDerivatives = 4;
using Derivatives = std::array<Point2, kDerivatives>;

struct Blossom {
  double value;
  Derivatives gradient;
};

/// k + first * k' + second * k'' for the curvature k = x / s^1.5 of a curve with derivatives `d`,
/// where x = d0 x d1 and s = d0 . d0, and its gradient by those derivatives.
Blossom curvature_blossom(const Derivatives& d, double first, double second) {
  const double x0 = cross(d[0], d[1]);
  const double x1 = cross(d[0], d[2]);
  const double x2 = cross(d[1], d[2]) + cross(d[0], d[3]);
  const double s = dot(d[0], d[0]);
  const double r1 = 2 * dot(d[0], d[1]) / s;                      // s' / s
  const double r2 = 2 * (dot(d[1], d[1]) + dot(d[0], d[2])) / s;  // s'' / s
  const double scale = 1 / (s * std::sqrt(s));

  const double by_x0 = scale * (1 - 1.5 * first * r1 + second * (3.75 * r1 * r1 - 1.5 * r2));
  const double by_x1 = scale * (first - 3 * second * r1);
  const double by_x2 = scale * second;
  const double value = by_x0 * x0 + by_x1 * x1 + by_x2 * x2;
  const double by_r1 = scale * (x0 * (7.5 * second * r1 - 1.5 * first) - 3 * second * x1);
  const double by_r2 = -1.5 * scale * second * x0;
  const double by_s = -(1.5 * value + by_r1 * r1 + by_r2 * r2) / s;
  const double by_dot1 = 2 * by_r1 / s;
  const double by_dot2 = 2 * by_r2 / s;
  return {value,
          {2 * by_s * d[0] + by_dot1 * d[1] + by_dot2 * d[2] -
               left_of(by_x0 * d[1] + by_x1 * d[2] + by_x2 * d[3]),
           by_dot1 * d[0] + 2 * by_dot2 * d[1] + left_of(by_x0 * d[0] - by_x2 * d[2]),
           by_dot2 * d[0] + left_of(by_x1 * d[0] + by_x2 * d[1]), left_of(by_x2 * d[0])}};
}

}  // namespace

int CurvatureCoefficients::count() const {
  return spline_.basis.pole_count() - (spline_.basis.periodic() ? 0 : 2);
}

CurvatureCoefficients::Linearised CurvatureCoefficients::linearised(int index) const {
  const Basis& basis = spline_.basis;
  const int own = wrap(index, count());
  const double before = knot(own, -1) - knot(own, 0);
  const double after = knot(own, 1) - knot(own, 0);
  const int span = basis.periodic() ? wrap(own - 1, count()) : std::clamp(own - 1, 0, basis.span_count() - 1);
  const bool at_end = !basis.periodic() && own > basis.span_count();
  const int skipped = at_end ? 1 : 0;

  Linearised result{.first_pole = basis.periodic() ? index - 1 : span + skipped};
  std::array<Basis::Weights, kDerivatives> weights{};
  Derivatives derivatives{};
  const Basis::Span& polynomials = basis.span(span);
  double factor = 1;
  for (int k = 0; k < kDerivatives; ++k) {
    factor *= (k + 1) / polynomials.width;
    if (at_end) {
      weights[k] = span_weights(polynomials, basis.end(), k + 1);
    } else {
      for (int i = 0; i < kPoles; ++i) weights[k][i] = factor * polynomials.power[k + 1][i];
    }
    for (int i = 1; i < kPoles; ++i) {
      derivatives[k] +=
          weights[k][i + skipped] * (spline_.pole(result.first_pole + i) - spline_.pole(result.first_pole));
    }
  }
  // The functional of de Boor and Fix, which reads a cubic spline's coefficient off its derivatives at a
  // knot.
  const Blossom blossom = curvature_blossom(derivatives, (before + after) / 3, before * after / 6);
  result.value = blossom.value;
  for (int i = 0; i < kPoles; ++i) {
    for (int k = 0; k < kDerivatives; ++k)
      result.gradient[i] += weights[k][i + skipped] * blossom.gradient[k];
  }
  return result;
}

// Inlined, the gradients that are not used drop out.
[[gnu::flatten]] std::vector<double> CurvatureCoefficients::values(int first, int beyond) const {
  std::vector<double> result(beyond - first);
  for (int i = first; i < beyond; ++i) result[i - first] = linearised(i).value;
  return result;
}

std::vector<double> CurvatureCoefficients::places(int first, int beyond) const {
  std::vector<double> result(beyond - first);
  for (int i = first; i < beyond; ++i) result[i - first] = place(i);
  return result;
}

double CurvatureCoefficients::place(int index) const {
  return (knot(index, -1) + knot(index, 0) + knot(index, 1)) / 3;
}

double CurvatureCoefficients::knot(int index, int offset) const {
  const int own = wrap(index, count());
  const double value = spline_.basis.knots()[own + 4 + offset];
  if (own == index) return value;
  const int laps = (index - own) / count();
  return value + laps * spline_.basis.range();
}

int CurvatureCoefficients::index_at(double t) const {
  const bool periodic = spline_.basis.periodic();
  int low = periodic ? count() * static_cast<int>(std::floor((t - place(0)) / spline_.basis.range())) : 0;
  int high = low + count() - (periodic ? 0 : 1);
  while (low < high) {
    const int middle = low + (high - low) / 2;
    if (place(middle) < t) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}

}  // namespace fairloft
