#include "curve/fairing/pattern_search.h"

#include "curve/fairing/step.h"
#include "curve/fairing/verdict.h"

namespace fairloft {
namespace {

Goal least_variation(const Pattern* pattern) {
  // A little smoothness and reluctance pick the gentlest of the many curves with equal variation.
  return {.variation = 1,
          .smoothness = {.slope = 0.05},
          .stay = 0.01,
          .pattern = pattern,
          .turn_freedom = 8,
          .start_gap = kStrainedStartGap};
}

double middle_of(const Pattern::Run& run) { return (run.before.to + run.after.from) / 2; }

/// How much curvature changes along a run, as a pure number.
double prominence(const Draft& draft, const Pattern::Run& run) {
  const double size = draft.feature_size.at(middle_of(run));
  return std::abs(std::asinh(run.after.curvature * size) - std::asinh(run.before.curvature * size));
}

/// Extrema first, then inflections.
using Score = std::pair<int, int>;

/// One try at a fairer curve inside a window; it leaves the draft as it was unless it succeeds.
class Attempt {
 public:
  /// The curvature is read from coefficient `first` up to `beyond`, which must cover the window.
  Attempt(Draft& draft, const Stretch& stretch, Window window, int first, int beyond)
      : draft_(draft),
        stretch_(stretch),
        coefficients_(draft.spline),
        window_(window),
        first_(first),
        places_(coefficients_.places(first, beyond)),
        values_(coefficients_.values(first, beyond)),
        before_(score(values_)) {}

  bool remove_run_at(double place) {
    Pattern wanted = pattern_of(values_);
    if (wanted.turns.empty()) return false;
    wanted = wanted.without_run(wanted.run_at(place).index);
    return reach(wanted, false);
  }

  bool remove_lobe_at(double place) {
    Pattern wanted = pattern_of(values_);
    if (wanted.turns.empty()) return false;
    const Pattern::Run run = wanted.run_at(place);
    const bool nearer_before = place - run.before.middle() < run.after.middle() - place;
    Pattern::Turn& turn = wanted.turns[wrap(run.index + (nearer_before ? 0 : 1), count_of(wanted.turns))];
    turn.curvature = 0;
    turn.one_sided = true;
    return reach(wanted, true);
  }

 private:
  [[nodiscard]] Pattern pattern_of(const std::vector<double>& values) const {
    return read_pattern(places_, values, 1 / draft_.length, window_.cyclic ? draft_.period() : 0);
  }

  [[nodiscard]] Score score(const std::vector<double>& values) const {
    const Pattern pattern = pattern_of(values);
    return {pattern.run_count(), pattern.inflections()};
  }

  [[nodiscard]] std::vector<double> predicted(const Step& step) const {
    std::vector<double> values = values_;
    std::ranges::copy(step.curvatures,
                      values.begin() + window_.first_coefficient(draft_.spline.basis) - first_);
    return values;
  }

  /// The pattern less its least prominent runs, down to `runs` runs.
  [[nodiscard]] Pattern pruned(Pattern pattern, int runs) const {
    while (pattern.run_count() > runs) {
      int weakest = 0;
      for (int i = 1; i < pattern.run_count(); ++i) {
        if (prominence(draft_, pattern.run(i)) < prominence(draft_, pattern.run(weakest))) weakest = i;
      }
      pattern = pattern.without_run(weakest);
    }
    return pattern;
  }

  bool reach(Pattern wanted, bool keep_sides) {
    Goal goal = least_variation(&wanted);
    goal.keep_sides = keep_sides;
    // The first solve may move the turns, or open a wiggle beside one; the second starts from there.
    for (int solve = 0; solve < (keep_sides ? 1 : 2); ++solve) {
      Step step = plan_step(draft_, stretch_, window_, goal);
      const std::vector<double> values = predicted(step);
      if (score(values) < before_) return confirm(step, pattern_of(values).narrowed(), keep_sides);
      wanted = pruned(pattern_of(values), wanted.run_count());
      goal.turn_freedom /= 2;
    }
    return false;
  }

  /// Takes the step, and keeps it if the true curve bears out what the linear model promised.
  bool confirm(Step& step, const Pattern& pattern, bool keep_sides) {
    exchange(draft_, step);
    const auto is_better = [&] {
      return score(coefficients_.values(first_, first_ + count_of(values_))) < before_ &&
             missed_targets(draft_, stretch_, window_).empty();
    };
    if (is_better()) return true;
    settle(draft_, stretch_, window_, {.pattern = &pattern, .keep_sides = keep_sides});
    if (is_better()) return true;
    exchange(draft_, step);
    return false;
  }

  Draft& draft_;
  const Stretch& stretch_;
  CurvatureCoefficients coefficients_;
  Window window_;
  int first_;
  std::vector<double> places_;
  std::vector<double> values_;
  Score before_;
};

/// A run or a lobe to remove, with the stretch that its removal may change.
struct Candidate {
  double prominence;
  double place;
  double from;
  double to;
};

class Search {
 public:
  /// Successes are counted in windows, so nothing else proves that they end.
  static constexpr int kMostRounds = 500;

  Search(Draft& draft, const Stretch& stretch)
      : draft_(draft), stretch_(stretch), coefficients_(draft.spline) {}

  /// Tries each run, or each lobe, once, if it is less prominent than `limit`.
  void sweep(bool lobes, double limit) {
    tried_.assign(coefficients_.count(), false);
    while (round(lobes, limit)) {
    }
    draft_.update_feet(stretch_);
  }

 private:
  /// Returns whether it changed the draft.
  bool round(bool lobes, double limit) {
    draft_.pattern = draft_.own_pattern();
    std::vector<Candidate> candidates = lobes ? lobe_candidates() : run_candidates();
    std::erase_if(candidates, [&](const Candidate& candidate) { return candidate.prominence >= limit; });
    std::ranges::stable_sort(candidates, {}, &Candidate::prominence);
    const int count = coefficients_.count();
    // A success outdates the pattern around it, so its neighbours wait for the next round.
    std::vector<bool> outdated(count);
    bool changed = false;
    for (const Candidate& candidate : candidates) {
      const int centre = coefficients_.index_at(candidate.place);
      const Window window = window_for(candidate, centre);
      const auto [first, beyond] = reading_range(window);
      bool skip = tried_[wrap(centre, count)];
      for (int i = first; i < beyond && !skip; ++i) skip = outdated[wrap(i, count)];
      if (skip) continue;
      Attempt attempt(draft_, stretch_, window, first, beyond);
      if (lobes ? attempt.remove_lobe_at(candidate.place) : attempt.remove_run_at(candidate.place)) {
        changed = true;
        for (int i = first; i < beyond; ++i) outdated[wrap(i, count)] = true;
      } else {
        for (int i = centre - 1; i <= centre + 1; ++i) tried_[wrap(i, count)] = true;
      }
    }
    return changed && ++rounds_ < kMostRounds;
  }

  [[nodiscard]] std::vector<Candidate> run_candidates() const {
    std::vector<Candidate> candidates;
    const Pattern& pattern = draft_.pattern;
    // A closed curve that is no circle has four vertices, or two if it crosses itself.
    if (pattern.extrema() <= (stretch_.closed ? 2 : 0)) return {};
    for (int i = 0; i < pattern.run_count(); ++i) {
      const Pattern::Run run = pattern.run(i);
      candidates.push_back({prominence(draft_, run), middle_of(run), run.before.from, run.after.to});
    }
    return candidates;
  }

  [[nodiscard]] std::vector<Candidate> lobe_candidates() const {
    std::vector<Candidate> candidates;
    for (const Pattern::Turn& turn : draft_.pattern.turns) {
      const double depth = std::abs(turn.curvature) * draft_.feature_size.at(turn.middle());
      if (!turn.one_sided) candidates.push_back({depth, turn.middle(), turn.from, turn.to});
    }
    return candidates;
  }

  [[nodiscard]] Window window_for(const Candidate& candidate, int centre) const {
    constexpr int kMargin = 40;
    constexpr int kFarthest = 400;
    return Window::between(draft_.spline.basis,
                           std::max(coefficients_.index_at(candidate.from), centre - kFarthest) - kMargin,
                           std::min(coefficients_.index_at(candidate.to), centre + kFarthest) + kMargin + 2);
  }

  /// The window's coefficients, widened to the next turns so that no retreat is cut short by the edge.
  [[nodiscard]] std::pair<int, int> reading_range(Window window) const {
    const Basis& basis = draft_.spline.basis;
    const int first = window.first_coefficient(basis);
    const int beyond = window.beyond_coefficient(basis);
    if (window.cyclic) return {first, beyond};
    const Pattern& pattern = draft_.pattern;
    int wide_first = coefficients_.index_at(pattern.run_at(coefficients_.place(first)).before.middle());
    int wide_beyond =
        coefficients_.index_at(pattern.run_at(coefficients_.place(beyond - 1)).after.middle()) + 1;
    if (basis.periodic()) {
      const int spare = (coefficients_.count() - (beyond - first)) / 2;
      wide_first = std::max(wide_first, first - spare);
      wide_beyond = std::min(wide_beyond, beyond + spare);
    }
    return {std::min(first, wide_first), std::max(beyond, wide_beyond)};
  }

  Draft& draft_;
  const Stretch& stretch_;
  CurvatureCoefficients coefficients_;
  std::vector<bool> tried_;
  int rounds_ = 0;
};

}  // namespace

void flatten_curvature(Draft& draft, const Stretch& stretch) {
  const Window window = Window::whole(draft.spline.basis);
  const CurvatureCoefficients coefficients(draft.spline);
  Step step;
  constexpr int kMostSteps = 4;
  for (int i = 0; i < kMostSteps; ++i) {
    step = plan_step(draft, stretch, window, least_variation(nullptr));
    exchange(draft, step);
    if (i > 0 && step.share == 1) break;
  }
  draft.pattern = read_pattern(coefficients.places(0, coefficients.count()), step.curvatures,
                               1 / draft.length, draft.period())
                      .narrowed();
  settle(draft, stretch, window, {.pattern = &draft.pattern});
  draft.update_feet(stretch);
}

void remove_extrema(Draft& draft, const Stretch& stretch) {
  // Beyond these, a run or lobe is a feature of the shape that no tolerance worth having removes.
  constexpr double kLargestRun = 1.5;
  constexpr double kLargestLobe = 0.5;
  Search search(draft, stretch);
  search.sweep(false, kLargestRun);
  search.sweep(true, kLargestLobe);
}

void remove_ripples(Draft& draft, const Stretch& stretch) {
  constexpr double kLargestRipple = 0.03;
  constexpr double kFaintestLobe = 1e-3;
  Search search(draft, stretch);
  search.sweep(false, kLargestRipple);
  search.sweep(true, kFaintestLobe);
  draft.pattern = draft.pattern.narrowed();
}

}  // namespace fairloft
