#pragma once

#include "surface/fit/gaps.h"

namespace fairloft {

struct FittedNet {
  /// Those of the shape's strips.
  std::vector<StripParameter> parameters;
  Net net;
  Gaps gaps;
  /// Whether the bound on its work, or on its poles, ended it early.
  bool is_cut_short = false;
  /// The arithmetic operations of its programs, about.
  double work = 0;
};

/// What a fit may take. Both grow with the number of points, and no faster.
struct FitBudget {
  explicit FitBudget(size_t points);

  size_t poles = 0;
  double work = 0;
};

/// The lightest net found that passes within the tolerance of all points, with the fewest waves along and
/// across the sections. It misses a point only if no round met them all, so the caller must read its gaps.
/// The shape must outlive it.
FittedNet fit_net(const Description& shape);

}  // namespace fairloft
