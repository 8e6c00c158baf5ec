#pragma once

#include <vector>

#include "curve/fairing/draft.h"

namespace fairloft {

/// As a share of the length. On a shorter span, the rounding of the poles would show as curvature.
inline constexpr double kShortestSpan = 2e-6;

/// Breaks from `start` to `end` whose spans are about as wide as `widths` says, and no wider.
/// Mirroring the graph mirrors the breaks.
std::vector<double> spaced_breaks(const Graph& widths, double start, double end);

/// The draft by its own length, on knots that give it freedom between each two anchors, in tight bends and
/// beside straights. A `fineness` of 2 halves the spans.
Draft respaced(const Draft& draft, const Stretch& stretch, const std::vector<int>& anchors,
               double fineness = 1);

}  // namespace fairloft
