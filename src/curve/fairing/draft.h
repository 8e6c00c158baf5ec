#pragma once

#include <functional>
#include <vector>

#include "curve/fairing/pattern.h"
#include "curve/fairing/window.h"
#include "curve/stretch.h"
#include "geometry/arc_length.h"
#include "geometry/graph.h"

namespace fairloft {

/// A curve being faired: a quintic spline with simple knots, and what is tied to its parameter.
struct Draft : Fit {
  /// The length over which curvature may be expected to change: small at a nose, large on a flank.
  Graph feature_size;
  Pattern pattern;
  double length = 0;
  /// For each knot span, the targets whose feet lie in it.
  std::vector<std::vector<int>> targets_by_span;

  /// Projects the targets anew, and sorts them into their spans.
  void update_feet(const Stretch& stretch);
  /// The pattern that the curvature coefficients have now.
  [[nodiscard]] Pattern own_pattern() const;
  [[nodiscard]] double period() const { return spline.basis.periodic() ? spline.basis.range() : 0; }
  /// The mean length of curve for each unit of parameter.
  [[nodiscard]] double speed() const { return length / spline.basis.range(); }
};

/// A draft of a finished fit, with the pattern and the feature size that it has.
Draft draft_of(const Fit& fit, const Stretch& stretch);

/// Where the curve passes a target now. `span` is counted as the window's poles are.
struct Passage {
  int target = 0;
  double foot = 0;
  int span = 0;
};

/// The passages of the targets whose distance the window can change.
std::vector<Passage> passages(const Draft& draft, const Stretch& stretch, Window window);

/// Whether any of the parameters from `from` to `to` lies on one of the stretch's straights.
bool touches_straight(const Draft& draft, const Stretch& stretch, double from, double to);

/// A smooth rising map between a curve's length so far, as a share of the whole, and a new parameter.
struct Warp {
  std::function<double(double)> to_share;
  std::function<double(double)> to_parameter;
};

/// The warp that makes the parameter the length along the curve.
Warp by_length(double length);

/// The curve fitted anew on another basis, whose parameter follows `warp`.
Spline2 refitted_spline(const ArcLength& arc, const Basis& basis, const Warp& warp);

/// The draft, whose lengths are `arc`, with all that is tied to its parameter moved onto such a spline.
Draft refitted(const Draft& draft, const Stretch& stretch, const ArcLength& arc, Spline2 spline,
               const Warp& warp);

/// The most that the feature size grows for each unit of length along the curve.
inline constexpr double kFeatureGrowth = 1;

/// The feature size that goes with a curvature.
double feature_size_for(double curvature, double length);

/// The feature size that a spline's own curvature suggests.
Graph own_feature_size(const Spline2& spline, double length);

}  // namespace fairloft
