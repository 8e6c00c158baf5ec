#pragma once

#include <vector>

#include "curve/fairing/draft.h"
#include "curve/fairing/linear_model.h"
#include "curve/fairing/smoothness.h"

namespace fairloft {

/// What one step minimises while it keeps the targets within tolerance. Curvature enters every term times
/// the local feature size, so all weights are pure numbers.
struct Goal {
  /// Price of all change of curvature: its total variation.
  double variation = 0;
  Smoothness smoothness{};
  /// Weight of the squared distances to the targets, each as a share of its tolerance.
  double pull = 0;
  /// Weight of the squared change that the step makes.
  double stay = 0;
  /// The pattern to follow, if any.
  const Pattern* pattern = nullptr;
  /// Over how many knot spans from a turn the price of going the wrong way builds up.
  double turn_freedom = 0;
  /// The share of its mean slope that each run should keep everywhere, so that it is strictly monotone.
  double least_slope = 0;
  /// Whether to keep curvature from crossing zero where the pattern does not.
  bool keep_sides = false;
  /// Whether to keep the radius from falling far below the feature size. Without the cap, a near-corner
  /// would buy monotone curvature on both sides of it.
  bool cap_curvature = true;
  /// How exactly to solve, and from where; see BandProgram::solve().
  double gap = 1e-6;
  double start_gap = 1;
};

/// The start gap for a goal that strains against its pattern. It would let a plain smoothing curl at its
/// ends.
inline constexpr double kStrainedStartGap = 1e3;

/// The outcome of one linearised solve.
struct Step {
  Window window;
  std::vector<Point2> poles;
  /// The curvature coefficients that the full step is predicted to give, over the window's range.
  std::vector<double> curvatures;
  /// The share of the full step that `poles` holds.
  double share = 1;
  /// The largest change of curvature times feature size in the full step.
  double size = 0;
  bool solved = false;
};

Step plan_step(const Draft& draft, const Stretch& stretch, Window window, const Goal& goal);

/// Puts the step's poles into the draft and the draft's into the step, so a second call undoes the first.
void exchange(Draft& draft, Step& step);

/// Least-change steps until the true curve meets the targets and follows the pattern as well as it can.
/// Solving a goal afresh instead would hop between equally good answers. Returns whether the targets are met.
bool settle(Draft& draft, const Stretch& stretch, Window window, Goal goal);

}  // namespace fairloft
