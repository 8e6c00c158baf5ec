#include "curve/analysis/corridor.h"

#include <algorithm>

namespace fairloft {
namespace {

/// Narrows an interval to what it shares with another. Noise beyond the tolerance could leave nothing.
void narrow(std::optional<Interval>& interval, Interval other) {
  if (interval) other = {std::max(interval->low, other.low), std::min(interval->high, other.high)};
  if (other.low <= other.high) interval = other;
}

class CorridorFinder {
 public:
  CorridorFinder(const Series& series, const Knowledge& knowledge) : series_(series), knowledge_(knowledge) {
    extrema_before_.push_back(0);
    for (const bool holds : knowledge.holds_extremum)
      extrema_before_.push_back(extrema_before_.back() + (holds ? 1 : 0));
  }

  [[nodiscard]] SpanCorridor span(int i) const {
    const bool at_end = (!series_.has(i - 1) && !tangent(i)) || (!series_.has(i + 2) && !tangent(i + 1));
    if (at_end) return {Bound::kNoneAtEnd};
    return is_monotone(i - (tangent(i) ? 0 : 1), i + (tangent(i + 1) ? 1 : 2)) ? lens(i) : triangle(i);
  }

 private:
  [[nodiscard]] std::optional<Point2> tangent(int point) const {
    return knowledge_.tangents.empty() ? std::nullopt : knowledge_.tangents[wrap(point, series_.count())];
  }

  /// Whether no extremum lies between two points.
  [[nodiscard]] bool is_monotone(int first, int last) const {
    if (!series_.has(first) || !series_.has(last) || last - first >= series_.count()) return false;
    const auto before = [&](int point) {
      const int inside = series_.closed ? wrap(point, series_.spans()) : point;
      return extrema_before_[inside] + extrema_before_.back() * ((point - inside) / series_.spans());
    };
    return before(last) == before(first);
  }

  /// The half turns of the arcs on span i that also pass a point `step` before it, or after it if `step` is
  /// positive.
  [[nodiscard]] std::optional<Interval> half_turns(int i, int step) const {
    const Point2 from = series_.at(i);
    const Point2 to = series_.at(i + 1);
    const std::optional<Point2> given = tangent(step < 0 ? i : i + 1);
    if (given && std::abs(step) == 1) {
      const double angle = step * angle_between(to - from, *given);
      const double slack = std::asin(std::min(1.0, 2 * series_.tolerance / norm(to - from)));
      return Interval{angle - slack, angle + slack};
    }
    return angle_seen(from, to, series_.at(step < 0 ? i + step : i + 1 + step), 2 * series_.tolerance);
  }

  /// A spiral meets a circle in three points at most, so it stays between the two circles. Where the next
  /// point is too near to say much, a farther one on the same spiral says more.
  [[nodiscard]] SpanCorridor lens(int i) const {
    std::optional<Interval> found;
    for (int step = 1; step == 1 || (series_.tolerance > 0 && is_monotone(i - step, i + 1 + step));
         step *= 2) {
      const std::optional<Interval> before = half_turns(i, -step);
      const std::optional<Interval> after = half_turns(i, step);
      if (before && after)
        narrow(found, {std::min(before->low, after->low), std::max(before->high, after->high)});
    }
    constexpr double kWidestHalfTurn = 0.75 * kPi;
    if (!found || std::max(-found->low, found->high) > kWidestHalfTurn) return {Bound::kNoneTooWide};
    const Point2 from = series_.at(i);
    const Point2 to = series_.at(i + 1);
    const double width = norm(to - from) / 2 * (std::tan(found->high / 2) - std::tan(found->low / 2));
    return {Bound::kSpiral,
            width + 2 * series_.tolerance,
            {Arc::on_chord(from, to, found->low)},
            {Arc::on_chord(from, to, found->high)}};
  }

  [[nodiscard]] SpanCorridor triangle(int i) const {
    if (!series_.has(i - 1) || !series_.has(i + 2)) return {Bound::kNoneAtEnd};
    for (int k = i - 1; k <= i + 1; ++k) {
      if (knowledge_.holds_inflection[wrap(k, series_.spans())]) return {Bound::kNoneAtTurn};
    }
    const Point2 from = series_.at(i);
    const Point2 to = series_.at(i + 1);
    const auto chord = [&](int k) { return series_.at(k + 1) - series_.at(k); };
    const auto slack = [&](int k) {
      return std::asin(std::min(1.0, 2 * series_.tolerance / norm(chord(k))));
    };
    const double first_turn = angle_between(chord(i - 1), chord(i));
    const double second_turn = angle_between(chord(i), chord(i + 1));
    SpanCorridor corridor{Bound::kConvex, 2 * series_.tolerance};
    // Within the tolerance a nearly straight stretch may bend either way, so each side has its own apex.
    for (const double way : {1.0, -1.0}) {
      const double first = way * first_turn + slack(i - 1) + slack(i);
      const double second = way * second_turn + slack(i + 1) + slack(i);
      std::vector<Arc>& border = way > 0 ? corridor.right : corridor.left;
      border = {Arc::on_chord(from, to, 0)};
      if (std::min(first, second) <= 0) continue;
      if (first + second > 0.9 * kPi) return {Bound::kNoneTooWide};
      const double side = std::sin(second) / std::sin(first + second);
      const Point2 apex = from + side * rotated(to - from, -way * first);
      border = {Arc::on_chord(from, apex, 0), Arc::on_chord(apex, to, 0)};
      corridor.width += side * norm(to - from) * std::sin(first);
    }
    return corridor;
  }

  const Series& series_;
  const Knowledge& knowledge_;
  std::vector<int> extrema_before_;
};

}  // namespace

Knowledge::Knowledge(const Series& series, const Forced& forced)
    : holds_extremum(series.spans()), holds_inflection(series.spans()) {
  const auto mark = [&](std::vector<bool>& flags, int first, int last) {
    for (int i = first; i < last; ++i) {
      if (series.has(i) && series.has(i + 1)) flags[wrap(i, series.spans())] = true;
    }
  };
  for (const ForcedExtremum& extremum : forced.extrema)
    mark(holds_extremum, extremum.first - 1, extremum.last + 1);
  for (const auto& [first, last] : forced.inflections) mark(holds_inflection, first - 1, last + 1);
}

void Knowledge::add(const std::vector<double>& extrema, const std::vector<double>& inflections,
                    const std::vector<double>& feet) {
  for (const double t : extrema) holds_extremum[span_holding(feet, t)] = true;
  for (const double t : inflections) holds_inflection[span_holding(feet, t)] = true;
}

int span_holding(const std::vector<double>& feet, double t) {
  return static_cast<int>(std::upper_bound(feet.begin() + 1, feet.end() - 1, t) - feet.begin()) - 1;
}

std::vector<SpanCorridor> find_corridor(const Series& series, const Knowledge& knowledge) {
  const CorridorFinder finder(series, knowledge);
  std::vector<SpanCorridor> corridor;
  for (int i = 0; i < series.spans(); ++i) corridor.push_back(finder.span(i));
  return corridor;
}

}  // namespace fairloft
