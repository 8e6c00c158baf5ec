#pragma once

#include <span>
#include <vector>

#include "curve/fairing/draft.h"
#include "curve/fairing/verdict.h"

namespace fairloft {

/// A fair curve to be put on other knots, with the targets that it must keep meeting.
struct Original {
  const Draft* draft;
  const Stretch* stretch;
  /// To the new parameter, which runs from 0 to `range` in on_common_knots().
  Warp warp;
  /// What the result must equal or beat.
  Verdict wanted;
  /// If set: the parameters at which a draft fails in some further way.
  std::function<std::vector<double>(const Draft&)> further_faults{};
};

struct CommonKnots {
  std::vector<Draft> drafts;
  /// Whether every draft meets its targets and is as fair as its original.
  bool lossless = false;
};

/// The curves on one short knot vector. Starts with few knots and adds more wherever a curve, refitted with
/// its pattern as a constraint, loses its shape, its fairness or a target. All must be open or all closed. It
/// gives up at the first knot vector with more than `most_spans` spans, and returns the shortest that lost
/// least.
CommonKnots on_common_knots(std::span<const Original> originals, double range, int most_spans);

}  // namespace fairloft
