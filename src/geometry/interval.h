#pragma once

#include <algorithm>
#include <cmath>

#include "geometry/vector.h"

namespace fairloft {

/// The numbers from `low` to `high`; by default, all.
struct Interval {
  double low = -HUGE_VAL;
  double high = HUGE_VAL;

  static Interval empty() { return {HUGE_VAL, -HUGE_VAL}; }

  void include(double value) { *this = {std::min(low, value), std::max(high, value)}; }

  [[nodiscard]] double width() const { return high - low; }
  [[nodiscard]] double at(double share) const { return mix(low, high, share); }
  [[nodiscard]] double share_of(double value) const { return (value - low) / width(); }

  /// At each end, by that share of its width.
  [[nodiscard]] Interval widened(double share) const {
    return {low - share * width(), high + share * width()};
  }
};

inline Interval mix(Interval a, Interval b, double share) {
  return {mix(a.low, b.low, share), mix(a.high, b.high, share)};
}

}  // namespace fairloft
