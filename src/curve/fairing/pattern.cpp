#include "curve/fairing/pattern.h"

#include <algorithm>

#include "curve/extrema.h"
#include "geometry/vector.h"

namespace fairloft {
namespace {

Pattern::Turn shifted(Pattern::Turn turn, double by) {
  turn.from += by;
  turn.to += by;
  return turn;
}

}  // namespace

int Pattern::extrema() const { return period > 0 ? count_of(turns) : std::max(count_of(turns) - 2, 0); }

int Pattern::inflections() const {
  std::vector<double> sides;
  for (const Turn& turn : turns) {
    // A peak is above zero unless it is one-sided, and a valley below; a one-sided turn at zero has no side.
    if (!turn.one_sided) sides.push_back(turn.peak ? 1 : -1);
  }
  return count_of(find_sign_changes(sides, 1, period > 0));
}

int Pattern::run_count() const { return period > 0 ? count_of(turns) : std::max(count_of(turns) - 1, 0); }

Pattern::Run Pattern::run(int index) const {
  const bool wraps = index + 1 == count_of(turns);
  return {index, turns[index], wraps ? shifted(turns.front(), period) : turns[index + 1]};
}

Pattern::Run Pattern::run_at(double place) const {
  const double lap = period > 0 ? period * std::floor((place - turns.front().middle()) / period) : 0;
  const auto above = std::ranges::upper_bound(turns, place - lap, {}, &Turn::middle) - turns.begin();
  Run found = run(std::clamp(static_cast<int>(above) - 1, 0, run_count() - 1));
  found.before = shifted(found.before, lap);
  found.after = shifted(found.after, lap);
  return found;
}

double Pattern::depth(const Run& run, double place) const {
  return std::min(period > 0 || run.index > 0 ? place - run.before.to : HUGE_VAL,
                  period > 0 || run.index + 1 < run_count() ? run.after.from - place : HUGE_VAL);
}

Pattern Pattern::without_run(int index) const {
  Pattern result = *this;
  std::vector<Turn>& kept = result.turns;
  const int next = wrap(index + 1, count_of(turns));
  if (period == 0 && (index == 0 || index + 1 == run_count())) {
    const int end = index == 0 ? 0 : next;
    Turn& new_end = kept[index == 0 ? next : index];
    new_end.from = new_end.to = turns[end].middle();
    kept.erase(kept.begin() + end);
  } else {
    kept.erase(kept.begin() + std::max(index, next));
    kept.erase(kept.begin() + std::min(index, next));
  }
  if (kept.size() < 2) kept.clear();
  return result;
}

Pattern Pattern::narrowed() const {
  Pattern result = *this;
  for (Turn& turn : result.turns) turn.from = turn.to = turn.middle();
  return result;
}

Pattern read_pattern(std::span<const double> places, std::span<const double> curvatures, double floor,
                     double period) {
  // Stricter than the count, so that a turn left out here cannot grow into one that counts.
  constexpr double kReadingProminence = 0.7 * kProminence;
  constexpr double kPlateau = 0.2 * kProminence;
  const int count = count_of(places);
  const bool cyclic = period > 0;
  const auto place = [&](int i) {
    return places[wrap(i, count)] + period * std::floor(static_cast<double>(i) / count);
  };
  Pattern pattern;
  pattern.period = period;
  for (const auto [index, peak] : find_extrema(curvatures, floor, cyclic, kReadingProminence)) {
    const double level = curvatures[index];
    const auto on_plateau = [&](int i) {
      return (cyclic || (i >= 0 && i < count)) &&
             std::abs(curvatures[wrap(i, count)] - level) <= kPlateau * std::max(std::abs(level), floor);
    };
    int from = index;
    int to = index;
    if (cyclic || (index > 0 && index < count - 1)) {
      while (on_plateau(from - 1)) --from;
      while (on_plateau(to + 1)) ++to;
    }
    pattern.turns.push_back(
        {place(from), place(to), peak, level, (peak ? level : -level) <= kReadingProminence * floor});
  }
  return pattern;
}

}  // namespace fairloft
