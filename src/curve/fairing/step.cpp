#include "curve/fairing/step.h"

#include "curve/fairing/deciding.h"
#include "curve/fairing/verdict.h"

namespace fairloft {
namespace {

// Each price is far above the one before it, so the program gives up a lesser wish before a greater.
constexpr double kLeastSlopePrice = 1e2;
constexpr double kPatternPrice = 1e4;
constexpr double kFencePrice = 1e5;
constexpr double kStraightPrice = 1e6;
constexpr double kTargetPrice = 1e7;

/// The most that curvature times feature size may be.
constexpr double kCurvatureCap = 3;
/// The share of each tolerance that a step may use; the rest absorbs what the linear model leaves out.
constexpr double kUsableTolerance = 0.998;

class StepPlanner {
 public:
  StepPlanner(const Draft& draft, const Stretch& stretch, Window window, const Goal& goal)
      : draft_(draft),
        stretch_(stretch),
        goal_(goal),
        feature_size_(draft.feature_size),
        coefficients_(draft.spline),
        model_(draft.spline, window),
        program_(window.count, window.cyclic) {}

  Step plan() {
    const Window window = model_.window();
    for (int index = model_.first_coefficient(); index < model_.beyond_coefficient(); ++index) {
      add_coefficient(index);
      if (window.cyclic || index + 1 < model_.beyond_coefficient()) add_increment(index);
    }
    add_smoothness(program_, model_, draft_, goal_.smoothness);
    for (const Deciding& passage : deciding_passages(draft_, stretch_, window)) add_target(passage);
    add_displacements();

    const auto solution = program_.solve(goal_.gap, goal_.start_gap);
    const double share = model_.trusted_share(solution.x);
    Step step{window, model_.moved_poles(solution.x, share), {}, share, 0, solution.converged};
    step.curvatures.reserve(sizes_.size());
    for (int index = model_.first_coefficient(); index < model_.beyond_coefficient(); ++index) {
      const Row row = model_.coefficient(index);
      step.curvatures.push_back(program_.value(row, solution));
      const double change = std::abs(step.curvatures.back() - row.value);
      step.size = std::max(step.size, change * sizes_[index - model_.first_coefficient()]);
    }
    return step;
  }

 private:
  void add_coefficient(int index) {
    const double place = coefficients_.place(index);
    const double size = sizes_.emplace_back(feature_size_.at(place));
    const Row level = size * model_.coefficient(index);
    if (goal_.stay > 0) program_.add_square({level.first, level.weights, 0}, goal_.stay);
    // A cap on the far side of zero would cost time and change nothing.
    constexpr double kFarSide = 0.3;
    double lower = goal_.cap_curvature && level.value < kFarSide ? -kCurvatureCap : -HUGE_VAL;
    double upper = goal_.cap_curvature && level.value > -kFarSide ? kCurvatureCap : HUGE_VAL;
    if (goal_.keep_sides && !goal_.pattern->turns.empty()) {
      const Pattern::Run run = goal_.pattern->run_at(place);
      for (const Pattern::Turn& turn : {run.before, run.after}) {
        if (turn.one_sided && turn.peak) upper = std::max(0.0, size * turn.curvature);
        if (turn.one_sided && !turn.peak) lower = std::min(0.0, size * turn.curvature);
      }
    }
    if (!stretch_.straights.empty() &&
        touches_straight(draft_, stretch_, coefficients_.knot(index, -2), coefficients_.knot(index, 2))) {
      program_.add_range(level, 0, 0, kStraightPrice, kStraightPrice);
    } else {
      program_.add_range(level, lower, upper, std::isfinite(lower) ? kPatternPrice : 0,
                         std::isfinite(upper) ? kPatternPrice : 0);
    }
  }

  void add_increment(int index) {
    const double width = coefficients_.place(index + 1) - coefficients_.place(index);
    const double place = coefficients_.place(index) + width / 2;
    const double size = feature_size_.at(place);
    const Row rise = size * (model_.coefficient(index + 1) - model_.coefficient(index));
    double fall_price = goal_.variation;
    double rise_price = goal_.variation;
    if (goal_.pattern != nullptr && goal_.pattern->turns.empty()) {
      fall_price = rise_price = kPatternPrice;
    } else if (goal_.pattern != nullptr) {
      const Pattern::Run run = goal_.pattern->run_at(place);
      const double depth = goal_.pattern->depth(run, place) / width;
      (run.after.peak ? fall_price : rise_price) += firmness(depth) * kPatternPrice;
      if (goal_.least_slope > 0 && depth > 1)
        return program_.add_kinks(rise, {0, fall_price, rise_price}, least_slope(run, place, size, width));
    }
    program_.add_range(rise, 0, 0, fall_price, rise_price);
  }

  /// The share of the full price at `depth` spans from a turn. With no freedom only the one increment that
  /// holds the turn is free: two could form a wiggle.
  [[nodiscard]] double firmness(double depth) const {
    if (goal_.turn_freedom == 0) return depth > 0.499 ? 1 : 0;
    const double share = std::clamp(depth / goal_.turn_freedom, 0.0, 1.0);
    return share * share;
  }

  [[nodiscard]] BandProgram::Kink least_slope(const Pattern::Run& run, double place, double size,
                                              double width) const {
    const double extent = run.after.middle() - run.before.middle();
    const double mean =
        (std::asinh(run.after.curvature * size) - std::asinh(run.before.curvature * size)) / extent;
    const double taper =
        std::min(1.0, 4 * std::min(place - run.before.middle(), run.after.middle() - place) / extent);
    const double least = goal_.least_slope * taper * mean * width;
    return {least, run.after.peak ? kLeastSlopePrice : 0, run.after.peak ? 0 : kLeastSlopePrice};
  }

  void add_target(const Deciding& passage) {
    const Target& target = stretch_.targets[passage.target];
    const Basis& basis = draft_.spline.basis;
    const double size = feature_size_.at(passage.foot);
    const double span = basis.span(basis.span_at(passage.foot)).width * draft_.speed();
    // Moving one pole by span^2 / size changes curvature by about 1 / size.
    const double scale = size / (span * span);
    const Row offset = scale * model_.offset(target.position, passage.foot, passage.span);
    const double room =
        target.tolerance > kExact * draft_.length ? kUsableTolerance * target.tolerance * scale : 0;
    if (passage.bounds) program_.add_range(offset, -room, room, kTargetPrice, kTargetPrice);
    if (goal_.pull > 0 && room > 0 && passage.pulls > 0) {
      program_.add_square({offset.first, offset.weights, offset.value + scale * passage.to_mean},
                          passage.pulls * std::min(goal_.pull / (room * room), kTargetPrice));
    }
    const auto add_heading = [&](const Fence& fence, double price) {
      const double half = fence.half_angle * size / span;
      program_.add_range((size / span) * model_.heading(fence.direction, passage.foot, passage.span), -half,
                         half, price, price);
    };
    if (target.tangent) {
      add_heading({*target.tangent, 0}, kTargetPrice);
    } else if (target.fence) {
      add_heading(*target.fence, kFencePrice);
    }
    if (target.curvature) {
      const double wanted = size * *target.curvature;
      program_.add_range(size * model_.curvature(passage.foot, passage.span), wanted, wanted, kTargetPrice,
                         kTargetPrice);
    }
  }

  /// Holds the motions that change no curvature, such as a shift of the whole curve.
  void add_displacements() {
    constexpr double kLeastWeight = 1e-6;
    const Basis& basis = draft_.spline.basis;
    for (int i = 0; i < model_.window().count; ++i) {
      const double place = basis.greville(wrap(model_.window().first + i, basis.pole_count()));
      program_.add_square({.first = i, .weights = {1 / feature_size_.at(place)}}, goal_.stay + kLeastWeight);
    }
  }

  const Draft& draft_;
  const Stretch& stretch_;
  const Goal& goal_;
  GraphReader feature_size_;
  CurvatureCoefficients coefficients_;
  LinearModel model_;
  BandProgram program_;
  /// The feature size at each of the model's coefficients.
  std::vector<double> sizes_;
};

}  // namespace

Step plan_step(const Draft& draft, const Stretch& stretch, Window window, const Goal& goal) {
  return StepPlanner(draft, stretch, window, goal).plan();
}

void exchange(Draft& draft, Step& step) {
  std::vector<Point2>& poles = draft.spline.poles;
  for (int i = 0; i < step.window.count; ++i) {
    std::swap(poles[wrap(step.window.first + i, count_of(poles))], step.poles[i]);
  }
}

bool settle(Draft& draft, const Stretch& stretch, Window window, Goal goal) {
  constexpr int kMostSteps = 8;
  // What a step leaves out is about its square, and a straight must hold to far more digits than a pattern.
  const double settled = stretch.straights.empty() ? 1e-2 : 1e-4;
  goal.stay = 1;
  // The barrier moves a least-change solution by the root of the gap.
  goal.gap = 1e-8;
  for (int i = 0; i < kMostSteps; ++i) {
    Step step = plan_step(draft, stretch, window, goal);
    exchange(draft, step);
    if (!step.solved) break;
    if (step.size < settled && missed_targets(draft, stretch, window).empty()) return true;
  }
  return missed_targets(draft, stretch, window).empty();
}

}  // namespace fairloft
