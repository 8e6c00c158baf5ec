#include "surface/fit/span_knots.h"

namespace fairloft {

SpanKnots::SpanKnots(const Description& shape) : shape_(&shape) {
  for (const Run& run : runs_of(shape)) joints_.insert({1.0 * run.first, 1.0 * run.last});
  for (const int j : seams_of(shape)) joints_.insert(j);
  places_ = joints_;
}

SpanLayout SpanKnots::layout(const std::vector<double>& stations) const {
  std::vector<double> knots;
  for (const double place : places_) {
    if (!joints_.contains(place)) knots.push_back(station_at(stations, place));
  }
  return {*shape_, stations, std::move(knots)};
}

/// At a knot, the one that lies this `way`.
std::optional<SpanKnots::Span> SpanKnots::span_at(double place, int way) const {
  const auto after = way > 0 ? places_.upper_bound(place) : places_.lower_bound(place);
  if (after == places_.begin() || after == places_.end()) return std::nullopt;
  const Span span{*std::prev(after), *after};
  return shape_->straight[static_cast<size_t>(span.first)] ? std::nullopt : std::optional(span);
}

double SpanKnots::width_at(double place) const {
  double width = 0;
  for (const int way : {-1, 1}) {
    if (const std::optional<Span> span = span_at(place, way))
      width = std::max(width, span->second - span->first);
  }
  return width;
}

bool SpanKnots::refine(const std::vector<double>& places, double least) {
  // A pole reaches this many spans each way, so knots help little where those are far wider.
  constexpr int kReach = 2;
  constexpr double kFarWider = 1.9;
  std::set<Span> spans;
  for (const double place : places) {
    std::vector<std::pair<double, Span>> near;
    for (const int way : {-1, 1}) {
      std::optional<Span> span = span_at(place, way);
      for (int step = 0; span && step < kReach; ++step) {
        near.emplace_back((span->second - span->first) / (step == 0 ? 1 : kFarWider), *span);
        const double end = way > 0 ? span->second : span->first;
        span = joints_.contains(end) ? std::nullopt : span_at(end, way);
      }
    }
    for (const auto& [width, span] : near) {
      if (width == std::ranges::max(near).first && span.second - span.first > least) spans.insert(span);
    }
  }
  for (const auto& [from, to] : spans) {
    const auto joint = joints_.upper_bound(from);
    const double centre = (*std::prev(joint) + *joint) / 2;
    const double middle = (from + to) / 2;
    if (to - from > 1 && middle != centre) {
      places_.insert(middle < centre ? std::floor(middle) : std::ceil(middle));
    } else {
      places_.insert(
          {to - from > 1 ? std::floor(middle) : middle, to - from > 1 ? std::ceil(middle) : middle});
    }
  }
  return !spans.empty();
}

}  // namespace fairloft
