#include "curve/fairing/smoothing.h"

#include "curve/fairing/step.h"

namespace fairloft {
namespace {

/// Narrows each turn's zone to where `curvatures` is most extreme in or beside it. Returns whether one moved.
bool follow_turns(Pattern& pattern, const CurvatureCoefficients& coefficients,
                  const std::vector<double>& curvatures) {
  const int count = count_of(curvatures);
  const bool cyclic = pattern.period > 0;
  bool moved = false;
  for (int i = cyclic ? 0 : 1; i < count_of(pattern.turns) - (cyclic ? 0 : 1); ++i) {
    Pattern::Turn& turn = pattern.turns[i];
    const double earliest = i > 0 ? pattern.turns[i - 1].to : pattern.turns.back().to - pattern.period;
    const double latest = pattern.run(i).after.from;
    const auto height = [&](int index) { return curvatures[wrap(index, count)] * (turn.peak ? 1 : -1); };
    std::optional<int> best;
    for (int j = coefficients.index_at(turn.from) - 1; j <= coefficients.index_at(turn.to) + 1; ++j) {
      const bool allowed = (cyclic || (j > 0 && j + 1 < count)) && coefficients.place(j) > earliest &&
                           coefficients.place(j) < latest;
      if (allowed && (!best || height(j) > height(*best))) best = j;
    }
    if (!best) continue;
    // Leaning toward the higher neighbour frees the step to it, so that the turn can move on.
    const int lean = *best + (height(*best + 1) > height(*best - 1) ? 1 : -1);
    const double place = mix(coefficients.place(*best), coefficients.place(lean), 0.25);
    moved = moved || place != turn.from;
    turn.from = turn.to = place;
  }
  return moved;
}

void relax(Draft& draft, const Stretch& stretch, const Goal& goal, int most_steps) {
  constexpr double kDone = 0.02;
  for (int i = 0; i < most_steps; ++i) {
    Step step = plan_step(draft, stretch, Window::whole(draft.spline.basis), goal);
    exchange(draft, step);
    draft.update_feet(stretch);
    const bool moved = i + 1 < most_steps &&
                       follow_turns(draft.pattern, CurvatureCoefficients(draft.spline), step.curvatures);
    if (!moved && step.size < kDone) break;
  }
}

/// Whether a conic and a clothoid could differ by more than the tolerance between two of the points.
bool leaves_room_to_guess(const Draft& draft, const Stretch& stretch) {
  constexpr double kDifference = 0.003;
  const int count = count_of(stretch.targets);
  const double tolerance = stretch.widest_tolerance();
  for (int i = stretch.closed ? 0 : 1; i < count; ++i) {
    const int before = wrap(i - 1, count);
    const double gap = norm(stretch.targets[i].position - stretch.targets[before].position);
    const double size =
        std::min(draft.feature_size.at(draft.feet[i]), draft.feature_size.at(draft.feet[before]));
    if (kDifference * gap * power<3>(gap / size) > tolerance) return true;
  }
  return false;
}

/// The conic term needs a smooth curve to start from, and is kept only if the points bear it out.
void try_conic(Draft& draft, const Stretch& stretch, const Goal& goal) {
  constexpr double kClearGain = 0.5;
  Draft plain = draft;
  Goal conic = goal;
  conic.smoothness.conic = 1e5;
  conic.start_gap = kStrainedStartGap;
  relax(draft, stretch, conic, 4);
  if (misfit(draft) <= misfit(plain) - kClearGain) return;
  draft = std::move(plain);
  relax(draft, stretch, goal, 3);
}

}  // namespace

void smooth_curvature(Draft& draft, const Stretch& stretch) {
  // More points than this pull no harder together, or dense noise would show in the curvature.
  constexpr double kFullPullPoints = 100;
  constexpr int kFewPoints = 24;
  const Window window = Window::whole(draft.spline.basis);
  Goal goal{.smoothness = {.slope = 0.1, .bend = 1},
            .pull = std::min(1.0, kFullPullPoints / count_of(stretch.targets)),
            .pattern = &draft.pattern,
            .least_slope = 0.05,
            .keep_sides = true,
            // Few points leave a shallow minimum, which an early stop would miss by a visible margin.
            .gap = count_of(stretch.targets) < kFewPoints ? 1e-9 : Goal{}.gap};
  // With whole plateaus free, the smooth curve shows where each turn wants to be.
  follow_turns(draft.pattern, CurvatureCoefficients(draft.spline),
               plan_step(draft, stretch, window, goal).curvatures);
  relax(draft, stretch, goal, 2);
  if (leaves_room_to_guess(draft, stretch)) try_conic(draft, stretch, goal);
  settle(draft, stretch, window, {.pattern = &draft.pattern, .keep_sides = true});
  draft.update_feet(stretch);
}

}  // namespace fairloft
