#include "geometry/arc_length.h"

#include "geometry/quadrature.h"
#include "geometry/search.h"

namespace fairloft {
namespace {

using Hodograph = std::array<Point2, kMaxDegree>;

/// By the span's own parameter, from 0 to 1.
Hodograph hodograph_of(const SpanCurve<Point2>& span) {
  Hodograph hodograph;
  for (int k = 0; k < kMaxDegree; ++k) hodograph[k] = (k + 1) * span.power[k + 1];
  return hodograph;
}

double speed_at(const Hodograph& hodograph, double local) {
  Point2 sum = hodograph.back();
  for (int k = kMaxDegree - 2; k >= 0; --k) sum = local * sum + hodograph[k];
  return norm(sum);
}

double length_up_to(const Hodograph& hodograph, double local) {
  double sum = 0;
  for (const auto& [place, weight] : kGauss) sum += weight * speed_at(hodograph, place * local);
  return sum * local;
}

}  // namespace

ArcLength::ArcLength(const Spline2& spline) : basis_(spline.basis), lengths_{0} {
  spans_.reserve(basis_.span_count());
  for (int i = 0; i < basis_.span_count(); ++i)
    lengths_.push_back(lengths_.back() +
                       length_up_to(hodograph_of(spans_.emplace_back(spline.span_curve(i))), 1));
}

double ArcLength::length_at(double t) const {
  const double inside = basis_.inside(t);
  const double laps = basis_.periodic() ? std::round((t - inside) / basis_.range()) : 0;
  const int index = basis_.span_at(inside);
  const SpanCurve<Point2>& span = spans_[index];
  return laps * total() + lengths_[index] +
         length_up_to(hodograph_of(span), (inside - span.start) / span.width);
}

ArcLength::Place ArcLength::place_at(double length) const {
  constexpr int kMostSteps = 12;
  const double laps = basis_.periodic() ? std::floor(length / total()) : 0;
  length = std::clamp(length - laps * total(), 0.0, total());
  const int index = count_up_to(std::span(lengths_).subspan(1, spans_.size() - 1), length,
                                basis_.span_at(mix(basis_.start(), basis_.end(), length / total())));
  const Hodograph hodograph = hodograph_of(spans_[index]);
  const double wanted = length - lengths_[index];
  double local = wanted / (lengths_[index + 1] - lengths_[index]);
  for (int step = 0; step < kMostSteps; ++step) {
    const double move = (wanted - length_up_to(hodograph, local)) / speed_at(hodograph, local);
    local = std::clamp(local + move, 0.0, 1.0);
    if (!(std::abs(move) > 1e-5)) break;
  }
  return {spans_[index], spans_[index].start + local * spans_[index].width, laps};
}

double ArcLength::parameter_at(double length) const {
  const Place place = place_at(length);
  return place.t + place.laps * basis_.range();
}

Point2 ArcLength::point_at(double length) const {
  const Place place = place_at(length);
  return place.span.jet(place.t).position;
}

}  // namespace fairloft
