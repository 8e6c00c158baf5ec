#include "geometry/even_spans.h"

#include "geometry/polygon.h"

namespace fairloft {
namespace {

/// The middles of the spans that are too long.
std::vector<double> long_spans(const Spline3& spline) {
  constexpr double kMostRatio = 32;
  constexpr int kSides = 8;
  const Basis& basis = spline.basis;
  std::vector<Point3> ends;
  for (const double t : basis.breaks()) ends.push_back(spline.at(t));
  std::vector<std::pair<double, int>> by_length;
  for (int i = 0; i < basis.span_count(); ++i) by_length.emplace_back(norm(ends[i + 1] - ends[i]), i);
  std::ranges::sort(by_length);
  std::vector<double> middles;
  for (const auto& [length, index] : by_length) {
    const SpanCurve<Point3> span = spline.span_curve(index);
    const auto at = [&](int k) { return span.jet(span.start + span.width * k / kSides).position; };
    bool is_long = false;
    for (size_t other = 0; by_length[other].first * kMostRatio < length && !is_long; ++other) {
      const int short_index = by_length[other].second;
      if (std::abs(short_index - index) <= 1 || norm(ends[short_index] - ends[index]) > 2 * length) continue;
      for (int k = 0; k < kSides; ++k)
        is_long |= distance_to_segment(ends[short_index], at(k), at(k + 1)) * kMostRatio < length;
    }
    if (is_long) middles.push_back(span.start + span.width / 2);
  }
  return middles;
}

}  // namespace

Spline3 with_even_spans(Spline3 spline) {
  constexpr int kMostSpans = 5000;
  constexpr int kMostHalvings = 6;
  for (int round = 0; round < kMostHalvings && spline.basis.span_count() < kMostSpans; ++round) {
    const std::vector<double> middles = long_spans(spline);
    if (middles.empty()) break;
    std::vector<double> knots = spline.basis.knots();
    for (const double t : middles) insert_knot(spline.basis.degree(), t, knots, spline.poles);
    spline.basis = Basis(spline.basis.degree(), std::move(knots));
  }
  return spline;
}

}  // namespace fairloft
