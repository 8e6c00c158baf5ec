#include "geometry/basis.h"

#include <algorithm>
#include <cmath>

#include "geometry/vector.h"

namespace fairloft {

Basis::Span span_polynomials(int degree, const std::vector<double>& knots, int last) {
  Basis::Span span{.start = knots[last], .width = knots[last + 1] - knots[last], .first_pole = last - degree};
  span.power[0][0] = 1;
  // The recursion of Cox and de Boor, on polynomials instead of values.
  for (int level = 1; level <= degree; ++level) {
    std::array<Basis::Weights, kMaxOrder> next{};
    for (int i = 0; i < level; ++i) {
      const double low = knots[last - level + 1 + i];
      const double high = knots[last + 1 + i];
      const double inverse = 1 / (high - low);
      for (int k = 0; k < level; ++k) {
        const double share = span.power[k][i] * inverse;
        next[k][i] += share * (high - span.start);
        next[k + 1][i] -= share * span.width;
        next[k][i + 1] += share * (span.start - low);
        next[k + 1][i + 1] += share * span.width;
      }
    }
    span.power = next;
  }
  return span;
}

Basis::Weights span_weights(const Basis::Span& span, double t, int derivative) {
  const double local = (t - span.start) / span.width;
  Basis::Weights result{};
  for (int k = kMaxDegree; k >= derivative; --k) {
    double factor = 1;
    for (int step = 0; step < derivative; ++step) factor *= (k - step) / span.width;
    for (int i = 0; i < kMaxOrder; ++i) result[i] = result[i] * local + factor * span.power[k][i];
  }
  return result;
}

std::vector<double> even_breaks(double start, double end, int spans) {
  std::vector<double> breaks(spans + 1, end);
  for (int i = 0; i < spans; ++i) breaks[i] = mix(start, end, static_cast<double>(i) / spans);
  return breaks;
}

Basis::Basis(int degree, std::vector<double> knots, bool periodic) {
  Data data;
  data.degree = degree;
  data.periodic = periodic;
  const int functions = count_of(knots) - degree - 1;
  data.pole_count = periodic ? functions - degree : functions;
  data.spans.reserve(functions - degree);
  for (int last = degree; last < functions; ++last) {
    if (knots[last + 1] <= knots[last]) continue;
    data.spans.push_back(span_polynomials(degree, knots, last));
    data.breaks.push_back(knots[last]);
  }
  data.breaks.push_back(knots[functions]);
  data.knots = std::move(knots);
  data_ = std::make_shared<const Data>(std::move(data));
}

Basis Basis::on_breaks(const std::vector<double>& breaks, bool periodic, int degree) {
  const int spans = count_of(breaks) - 1;
  const double period = breaks.back() - breaks.front();
  std::vector<double> knots;
  for (int i = -degree; i <= spans + degree; ++i) {
    if (periodic && (i < 0 || i > spans)) {
      const int laps = (i - wrap(i, spans)) / spans;
      knots.push_back(breaks[wrap(i, spans)] + laps * period);
    } else {
      knots.push_back(breaks[std::clamp(i, 0, spans)]);
    }
  }
  return {degree, std::move(knots), periodic};
}

double Basis::inside(double t) const {
  if (periodic() && (t < start() || t > end())) t -= range() * std::floor((t - start()) / range());
  return std::clamp(t, start(), end());
}

int Basis::span_at(double t) const {
  const auto& all = breaks();
  return static_cast<int>(std::upper_bound(all.begin() + 1, all.end() - 1, t) - all.begin()) - 1;
}

Basis::Weights Basis::weights(int span_index, double t, int derivative) const {
  return span_weights(span(span_index), t, derivative);
}

double Basis::greville(int pole) const {
  double sum = 0;
  for (int i = 1; i <= degree(); ++i) sum += knots()[pole + i];
  return sum / degree();
}

}  // namespace fairloft
