#pragma once

#include "surface/fit/gaps.h"
#include "surface/fit/net_line.h"

namespace fairloft {

/// What a step is for.
enum class Aim {
  /// The net is far from the points, and comes nearer smoothly.
  kApproach,
  /// The lines across slide within the surface, so that they do not wind on it. Plane sections need none.
  kSlide,
  /// The fewest waves along and across the sections, with all points within the tolerance.
  kFair,
  /// The same, but only where a point or a bound is missed, and no farther than that takes.
  kMend,
};

/// What the terms of one step's program are made from.
struct StepContext {
  const Description& shape;
  const Net& net;
  /// On the same knots.
  const Net& skin;
  const Gaps& gaps;
  const Freedoms& freedoms;
  RowWindow window;
  /// For each interval, how far the span's rule may be from the truth.
  const std::vector<double>& uncertainties;
  Aim aim = Aim::kFair;
  /// How far the skin was from the points. The net must leave it by about as much.
  double first_miss = 0;
  /// By how much the worst point is missed now.
  double excess = 0;
  /// Of the points' offsets.
  double autocorrelation = 1;

  /// The distance that counts as one for the springs to the skin.
  [[nodiscard]] double slack() const { return shape.leeway() + 0.1 * first_miss; }
};

using Lines = std::vector<ProgramLine>;

/// The points, and the waves of the lines across: at the stations and between them.
Lines terms_across(const StepContext& step);

/// The spring to the skin, and the waves of the lines along the span.
Lines terms_along(const StepContext& step);

/// The planes that must not be crossed, and the edges and bases that must not turn over.
Lines terms_of_bounds(const StepContext& step);

/// How far a bound or a thin edge is violated.
double violation_of(const Description& shape, const Net& net, const Net& skin, Interval stretch);

/// The terms that `make` gives for each index, in their order.
Lines gathered(size_t count, const std::function<Lines(size_t)>& make);

}  // namespace fairloft
