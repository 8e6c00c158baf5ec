#include "geometry/arc_length.h"

#include "geometry/quadrature.h"

namespace fairloft {
namespace {

double length_up_to(const SpanCurve<Point2>& span, double t) {
  double sum = 0;
  for (const auto& [place, weight] : kGauss) sum += weight * norm(span.jet(mix(span.start, t, place)).first);
  return sum * (t - span.start);
}

}  // namespace

ArcLength::ArcLength(const Spline2& spline) : basis_(spline.basis), lengths_{0} {
  for (int i = 0; i < basis_.span_count(); ++i) {
    const auto& span = spans_.emplace_back(spline.span_curve(i));
    lengths_.push_back(lengths_.back() + length_up_to(span, span.start + span.width));
  }
}

double ArcLength::length_at(double t) const {
  const double inside = basis_.inside(t);
  const double laps = basis_.periodic() ? std::round((t - inside) / basis_.range()) : 0;
  const int span = basis_.span_at(inside);
  return laps * total() + lengths_[span] + length_up_to(spans_[span], inside);
}

double ArcLength::parameter_at(double length) const {
  constexpr int kMostSteps = 12;
  const double laps = basis_.periodic() ? std::floor(length / total()) : 0;
  length = std::clamp(length - laps * total(), 0.0, total());
  const auto index =
      std::upper_bound(lengths_.begin() + 1, lengths_.end() - 1, length) - lengths_.begin() - 1;
  const auto& span = spans_[index];
  const double wanted = length - lengths_[index];
  double t = span.start + span.width * wanted / (lengths_[index + 1] - lengths_[index]);
  for (int step = 0; step < kMostSteps; ++step) {
    const double move = (wanted - length_up_to(span, t)) / norm(span.jet(t).first);
    t = std::clamp(t + move, span.start, span.start + span.width);
    if (!(std::abs(move) > 1e-5 * span.width)) break;
  }
  return t + laps * basis_.range();
}

Point2 ArcLength::point_at(double length) const {
  const double t = basis_.inside(parameter_at(length));
  return spans_[basis_.span_at(t)].jet(t).position;
}

}  // namespace fairloft
