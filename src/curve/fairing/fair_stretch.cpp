#include "curve/fairing/fair_stretch.h"

#include "curve/fairing/common_knots.h"
#include "curve/fairing/first_draft.h"
#include "curve/fairing/knot_spacing.h"
#include "curve/fairing/own_frame.h"
#include "curve/fairing/pattern_search.h"
#include "curve/fairing/reading_order.h"
#include "curve/fairing/simple_shapes.h"
#include "curve/fairing/smoothing.h"
#include "curve/fairing/step.h"
#include "curve/fairing/straights.h"

namespace fairloft {
namespace {

/// The fairest draft so far. No stage is trusted: each result is measured, and a later one wins a tie.
struct Best {
  Draft draft;
  Verdict verdict;

  bool offer(const Draft& other, const Stretch& stretch) {
    Verdict other_verdict = judge(other, stretch);
    if (!other_verdict.no_worse_than(verdict)) return false;
    draft = other;
    verdict = std::move(other_verdict);
    return true;
  }
};

Draft relaxed_sketch(const Stretch& stretch, const std::vector<int>& anchors) {
  constexpr int kMostSteps = 16;
  constexpr double kDone = 0.2;
  const Goal goal{.smoothness = {.slope = 1}, .pull = 1, .cap_curvature = false};
  Draft draft = respaced(sketch(stretch, anchors), stretch, anchors);
  for (int i = 0; i < kMostSteps; ++i) {
    Step step = plan_step(draft, stretch, Window::whole(draft.spline.basis), goal);
    exchange(draft, step);
    draft.update_feet(stretch);
    draft = respaced(draft, stretch, anchors);
    if (step.size < kDone) break;
  }
  return draft;
}

/// A smooth curve that meets the targets, whatever its extrema. Where it misses, it takes more anchors.
Draft meet_targets(Stretch& stretch, std::vector<int>& anchors) {
  constexpr int kMostRounds = 8;
  constexpr int kNeighbours = 2;
  const int count = count_of(stretch.targets);
  Draft draft;
  bool grew = true;
  for (int round = 0; round < kMostRounds && grew; ++round) {
    set_fences(stretch, anchors);
    draft = relaxed_sketch(stretch, anchors);
    const Window window = Window::whole(draft.spline.basis);
    settle(draft, stretch, window, {.cap_curvature = false});
    grew = false;
    for (const int missed : missed_targets(draft, stretch, window)) {
      for (int i = missed - kNeighbours; i <= missed + kNeighbours; ++i) {
        grew |= add_anchor(anchors, stretch.closed ? wrap(i, count) : std::clamp(i, 0, count - 1));
      }
    }
  }
  draft.update_feet(stretch);
  // The points set the feature size, so that it cannot chase the curve; only a much tighter bend lowers it.
  Graph size = own_feature_size(draft.spline, draft.length);
  for (size_t i = 0; i < size.places.size(); ++i) {
    size.values[i] = std::min(1.5 * size.values[i], draft.feature_size.at(size.places[i]));
  }
  draft.feature_size = size;
  draft.pattern = draft.own_pattern();
  return draft;
}

bool offer_on_few_knots(Best& best, const Draft& draft, const Stretch& stretch) {
  const Original original{&draft, &stretch, by_length(draft.length), best.verdict};
  const int most_spans = draft.spline.basis.span_count();
  return best.offer(on_common_knots({&original, 1}, draft.length, most_spans).drafts.front(), stretch);
}

Best fair(Draft draft, const Stretch& stretch, const std::vector<int>& anchors) {
  // Finer knots for smoothing, since a pattern that only just fits the old ones would not survive the move.
  constexpr double kSmoothingFineness = 1.25;
  Best best{draft, judge(draft, stretch)};
  flatten_curvature(draft, stretch);
  remove_extrema(draft, stretch);
  best.offer(draft, stretch);

  draft = respaced(draft, stretch, anchors, kSmoothingFineness);
  smooth_curvature(draft, stretch);
  if (draft.own_pattern().extrema() > draft.pattern.extrema()) remove_ripples(draft, stretch);
  const bool is_best = best.offer(draft, stretch);
  if (!offer_on_few_knots(best, draft, stretch) && !is_best) {
    draft = best.draft;
    draft.pattern = draft.own_pattern().narrowed();
    offer_on_few_knots(best, draft, stretch);
  }
  if (best.verdict.misses > 0) {
    // The pattern is a hair out of reach, and must give way.
    draft = best.draft;
    settle(draft, stretch, Window::whole(draft.spline.basis), {.cap_curvature = false});
    draft.update_feet(stretch);
    draft.pattern = draft.own_pattern().narrowed();
    if (best.offer(draft, stretch) && best.verdict.misses == 0) offer_on_few_knots(best, draft, stretch);
  }
  return best;
}

Fit search(Stretch stretch, Straights straights) {
  std::vector<int> anchors = choose_anchors(stretch);
  const Draft start = meet_targets(stretch, anchors);
  const Best free = fair(start, stretch, anchors);
  // Straights are kept straight, up to their last points or else nearly so, if that spares an inflection for
  // each extremum that it costs. Exact points are in line by no chance, so there it may cost more.
  const bool is_exact = stretch.widest_tolerance() <= kExact * start.length;
  const auto cost = [&](const Verdict& verdict) {
    return std::pair(verdict.misses, verdict.extrema + (is_exact ? 3 : 1) * verdict.inflections);
  };
  std::vector<Straight> found;
  if (straights == Straights::kSought) found = find_straights(stretch, start.length);
  for (const auto& choice : {found, shortened(found, stretch)}) {
    if (choice.empty()) break;
    stretch.straights = choice;
    for (const Straight& straight : choice) {
      add_anchor(anchors, straight.first);
      add_anchor(anchors, straight.last);
    }
    const Best straightened = fair(respaced(start, stretch, anchors), stretch, anchors);
    if (cost(straightened.verdict) <= cost(free.verdict))
      return {straightened.draft.spline, straightened.draft.feet};
  }
  return {free.draft.spline, free.draft.feet};
}

Fit fair_in_order(const Stretch& stretch, Straights straights) {
  if (auto fit = simple_shape(stretch)) return *fit;
  if (!OwnFrame::suits(stretch)) return search(stretch, straights);
  const OwnFrame frame(stretch);
  return frame.restored(search(frame.applied(stretch), straights), stretch);
}

}  // namespace

Fit fair_stretch(const Stretch& stretch, Straights straights) {
  const ReadingOrder order(stretch);
  return order.restored(fair_in_order(order.applied(stretch), straights));
}

}  // namespace fairloft
