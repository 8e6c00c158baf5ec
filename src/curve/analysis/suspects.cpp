#include "curve/analysis/suspects.h"

#include <algorithm>

#include "geometry/arc.h"
#include "geometry/polygon.h"

namespace fairloft {
namespace {

constexpr int kReach = 5;

Series around(const Series& series, int point, bool with_point) {
  const int reach = series.closed ? std::min(kReach, (series.count() - 1) / 2) : kReach;
  Series part{{}, false, series.tolerance};
  for (int i = point - reach; i <= point + reach; ++i) {
    if (series.has(i) && (with_point || i != point)) part.points.push_back(series.at(i));
  }
  return part;
}

/// How far the three-point curvature goes back and forth, beyond going from its first value to its last. Its
/// scale is logarithmic in tight bends, or a nose nearby would drown all else.
double unrest(const Series& part) {
  const double length = polyline_length(part.points);
  std::vector<double> levels;
  for (int i = 1; i + 1 < part.count(); ++i)
    levels.push_back(std::asinh(length * circle_curvature(part.at(i - 1), part.at(i), part.at(i + 1))));
  double sum = 0;
  for (size_t i = 1; i < levels.size(); ++i) sum += std::abs(levels[i] - levels[i - 1]);
  return levels.empty() ? 0 : sum - std::abs(levels.back() - levels.front());
}

/// The distance to the nearest of the arcs that the neighbours suggest, less how much those differ.
double offset_of(const Series& series, int point) {
  const Point2 from = series.at(point - 1);
  const Point2 to = series.at(point + 1);
  if (norm(to - from) == 0) return 0;
  std::vector<double> half_turns;
  for (const int other : {point - 2, point + 2}) {
    if (series.has(other))
      half_turns.push_back(angle_between(from - series.at(other), to - series.at(other)));
  }
  return Arc::on_chord(from, to, (half_turns.front() + half_turns.back()) / 2).distance_to(series.at(point));
}

}  // namespace

std::vector<Suspect> find_suspects(const Series& series) {
  constexpr int kFewestPoints = 7;
  constexpr double kWild = 4;
  constexpr double kCalmer = 0.2;
  constexpr double kLeastOffset = 5;
  std::vector<std::pair<double, Suspect>> candidates;
  for (int i = 0; i < series.count() && series.count() >= kFewestPoints; ++i) {
    if (!series.has(i - 1) || !series.has(i + 1)) {
      // An end costs no extremum wherever it lies, so only a wild one shows.
      const double step = norm(series.at(i) - series.at(i == 0 ? 1 : i - 1));
      if (step > kWild * (polyline_length(series.points) - step)) candidates.push_back({0, {i, 0, step}});
      continue;
    }
    const Series with = around(series, i, true);
    const Series without = around(series, i, false);
    const double left = unrest(without) / unrest(with);
    if (!(left < kCalmer) || offset_of(series, i) < kLeastOffset * series.tolerance) continue;
    const int extrema = count_of(find_forced(with).extrema) - count_of(find_forced(without).extrema);
    if (extrema >= 2) candidates.push_back({left, {i, extrema, offset_of(series, i)}});
  }
  // Leaving out a bad point's neighbour helps too, but less.
  std::ranges::stable_sort(candidates, {}, [](const auto& candidate) { return candidate.first; });
  std::vector<bool> is_explained(series.count());
  std::vector<Suspect> suspects;
  for (const auto& [left, suspect] : candidates) {
    if (is_explained[suspect.point]) continue;
    suspects.push_back(suspect);
    for (int i = suspect.point - 2; i <= suspect.point + 2; ++i) {
      if (series.has(i)) is_explained[wrap(i, series.count())] = true;
    }
  }
  std::ranges::sort(suspects, {}, &Suspect::point);
  return suspects;
}

}  // namespace fairloft
