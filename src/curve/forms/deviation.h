#pragma once

#include <span>

#include "geometry/arc.h"
#include "geometry/spline.h"

namespace fairloft {

/// The greatest value of `distance` at parameters from `from` to `to`, sampled finely enough for the basis's
/// knots. It includes a margin for what lies between the samples.
template <class Distance>
double greatest_along(const Basis& basis, double from, double to, Distance distance) {
  constexpr int kFewestSamples = 32;
  constexpr int kPerSpan = 4;
  constexpr double kMargin = 1.01;
  const int spans =
      wrap(basis.span_at(basis.inside(to)) - basis.span_at(basis.inside(from)), basis.span_count());
  const int samples =
      kFewestSamples + kPerSpan * (to - from > basis.range() / 2 ? basis.span_count() : spans);
  double most = 0;
  for (int i = 0; i <= samples; ++i) {
    const double value = distance(mix(from, to, static_cast<double>(i) / samples));
    if (!(value <= most)) most = std::isnan(value) ? HUGE_VAL : value;
  }
  return kMargin * most;
}

/// The greatest distance from a part of the spline to the arcs that stand for it.
inline double deviation(const Spline2& spline, double from, double to, std::span<const Arc> arcs) {
  return greatest_along(spline.basis, from, to, [&](double t) {
    const Point2 point = spline.at(t);
    double nearest = HUGE_VAL;
    for (const Arc& arc : arcs) nearest = std::min(nearest, arc.distance_to(point));
    return nearest;
  });
}

}  // namespace fairloft
