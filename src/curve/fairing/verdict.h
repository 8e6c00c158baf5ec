#pragma once

#include <tuple>
#include <vector>

#include "curve/fairing/draft.h"

namespace fairloft {

/// What a draft achieves, measured on the spline itself.
struct Verdict {
  /// Targets and straights that are not met.
  int misses = 0;
  int extrema = 0;
  int inflections = 0;
  /// Parameters at which a target is missed, or curvature strays from the draft's pattern.
  std::vector<double> faults;
  /// Parameters at which curvature goes against the pattern at all, however little.
  std::vector<double> dips;

  [[nodiscard]] bool no_worse_than(const Verdict& other) const {
    return std::tie(misses, extrema, inflections) <= std::tie(other.misses, other.extrema, other.inflections);
  }
};

/// Whether a curve that passes as `jet` says meets the target in position, tangent and curvature.
bool meets(const Target& target, const Jet<Point2>& jet, double length);

/// The targets near the window that the draft does not meet.
std::vector<int> missed_targets(const Draft& draft, const Stretch& stretch, Window window);

Verdict judge(const Draft& draft, const Stretch& stretch);

}  // namespace fairloft
