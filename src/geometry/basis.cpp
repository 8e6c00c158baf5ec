#include "geometry/basis.h"

#include <algorithm>
#include <cmath>

#include "geometry/search.h"
#include "geometry/vector.h"

namespace fairloft {

namespace {

/// The recursion of Cox and de Boor, on polynomials instead of values. It unrolls, since the levels are
/// fixed.
template <int Level>
void raise_degree(Basis::Span& span, int degree, const double* knots) {
  if (Level > degree) return;
  Basis::Weights carried{};
  for (int i = 0; i < Level; ++i) {
    const double inverse = 1 / (knots[i + 1] - knots[i + 1 - Level]);
    const double rising = (span.start - knots[i + 1 - Level]) * inverse;
    const double falling = (knots[i + 1] - span.start) * inverse;
    double from_lower = 0;
    for (int k = 0; k <= Level; ++k) {
      const double own = span.power[k][i];
      span.power[k][i] = carried[k] + falling * own - from_lower;
      carried[k] = rising * own + from_lower;
      from_lower = own * (span.width * inverse);
    }
  }
  for (int k = 0; k <= Level; ++k) span.power[k][Level] = carried[k];
  if constexpr (Level < kMaxDegree) raise_degree<Level + 1>(span, degree, knots);
}

}  // namespace

Basis::Span span_polynomials(int degree, const std::vector<double>& knots, int last) {
  Basis::Span span{.start = knots[last], .width = knots[last + 1] - knots[last], .first_pole = last - degree};
  span.power[0][0] = 1;
  raise_degree<1>(span, degree, &knots[last]);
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
  data.breaks.reserve(functions - degree + 1);
  for (int last = degree; last < functions; ++last) {
    if (knots[last + 1] <= knots[last]) continue;
    data.spans.push_back(span_polynomials(degree, knots, last));
    data.breaks.push_back(knots[last]);
  }
  data.breaks.push_back(knots[functions]);
  data.span_by_cell.resize(4 * data.spans.size());
  data.cells_per_unit = count_of(data.span_by_cell) / (data.breaks.back() - data.breaks.front());
  for (int cell = 0, span = 0; cell < count_of(data.span_by_cell); ++cell) {
    while (span + 1 < count_of(data.spans) &&
           (data.breaks[span + 1] - data.breaks.front()) * data.cells_per_unit < cell + 0.5)
      ++span;
    data.span_by_cell[cell] = span;
  }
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
  const double cell = (t - start()) * data_->cells_per_unit;
  const int guess =
      cell > 0 && cell < count_of(data_->span_by_cell) ? data_->span_by_cell[static_cast<int>(cell)] : 0;
  return count_up_to(std::span(breaks()).subspan(1, span_count() - 1), t, guess);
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
