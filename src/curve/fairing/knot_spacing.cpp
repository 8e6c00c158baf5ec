#include "curve/fairing/knot_spacing.h"

#include <algorithm>

#include "geometry/arc_length.h"

namespace fairloft {
namespace {

/// log(1 + x) / x, which is 1 at 0.
double log_ratio(double x) { return std::abs(x) < 1e-9 ? 1 : std::log1p(x) / x; }

double exp_ratio(double x) { return std::abs(x) < 1e-9 ? 1 : std::expm1(x) / x; }

}  // namespace

std::vector<double> spaced_breaks(const Graph& widths, double start, double end) {
  std::vector<double> places{start, end};
  for (double place : widths.places) {
    if (widths.period > 0) place -= widths.period * std::floor((place - start) / widths.period);
    if (place > start && place < end) places.push_back(place);
  }
  std::ranges::sort(places);
  std::vector<double> values;
  values.reserve(places.size());
  const GraphReader reader(widths);
  for (const double place : places) values.push_back(reader.at(place));
  // The number of spans up to each place: the integral of 1 / width, exact for a linear width.
  std::vector<double> counts{0};
  for (size_t i = 1; i < places.size(); ++i) {
    counts.push_back(counts.back() +
                     (places[i] - places[i - 1]) / values[i - 1] * log_ratio(values[i] / values[i - 1] - 1));
  }
  const int spans = std::max(1, static_cast<int>(std::ceil(counts.back() - 1e-3)));
  std::vector<double> breaks{start};
  size_t piece = 0;
  for (int k = 1; k < spans; ++k) {
    const double count = counts.back() * k / spans;
    while (counts[piece + 1] <= count) ++piece;
    const double slope = (values[piece + 1] - values[piece]) / (places[piece + 1] - places[piece]);
    const double rest = count - counts[piece];
    breaks.push_back(places[piece] + values[piece] * rest * exp_ratio(slope * rest));
  }
  breaks.push_back(end);
  return breaks;
}

Draft respaced(const Draft& draft, const Stretch& stretch, const std::vector<int>& anchors, double fineness) {
  constexpr double kSpansPerAnchor = 3;
  // All of a change from straight to curved happens between two points.
  constexpr double kSpansBesideStraight = 10;
  constexpr double kMostSpansPerAnchor = 1000;
  constexpr double kMostTurn = 0.15;
  constexpr double kGrading = 0.2;
  constexpr int kFewestSpans = 96;
  constexpr int kSamples = 8;
  const ArcLength arc(draft.spline);
  std::vector<double> stations;
  stations.reserve(anchors.size() + 1);
  for (const int anchor : anchors) stations.push_back(arc.length_at(draft.feet[anchor]));
  std::ranges::sort(stations);
  if (stretch.closed) stations.push_back(stations.front() + arc.total());
  const GraphReader feature_size(draft.feature_size);
  Graph widths;
  widths.period = stretch.closed ? arc.total() : 0;
  for (size_t i = 0; i + 1 < stations.size(); ++i) {
    const double gap = stations[i + 1] - stations[i];
    const auto touches = [&](double from, double to) {
      return !stretch.straights.empty() &&
             touches_straight(draft, stretch, arc.parameter_at(stations[i] + from * gap),
                              arc.parameter_at(stations[i] + to * gap));
    };
    const double spans = touches(-0.1, 1.1) && !touches(0.5, 0.5) ? kSpansBesideStraight : kSpansPerAnchor;
    for (int k = 0; k <= kSamples; ++k) {
      const double place = stations[i] + gap * k / kSamples;
      const double t = arc.parameter_at(place);
      const double radius = std::min(1 / std::abs(curvature_of(draft.spline.jet(t))), feature_size.at(t));
      const double width = std::min(
          {gap / spans, arc.total() / kFewestSpans, std::max(kMostTurn * radius, gap / kMostSpansPerAnchor)});
      widths.add(place, std::max(width / fineness, kShortestSpan * arc.total()));
    }
  }
  widths.limit_slope(kGrading);
  const Basis basis = Basis::on_breaks(spaced_breaks(widths, 0, arc.total()), stretch.closed);
  const Warp warp = by_length(arc.total());
  return refitted(draft, stretch, arc, refitted_spline(arc, basis, warp), warp);
}

}  // namespace fairloft
