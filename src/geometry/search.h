#pragma once

#include <algorithm>
#include <span>

namespace fairloft {

/// How many of the rising `values` are at most `limit`. It is quick if `guess`, at most their number, is
/// near.
inline int count_up_to(std::span<const double> values, double limit, int guess) {
  constexpr int kMostSteps = 4;
  const int count = static_cast<int>(values.size());
  for (int step = 0; step < kMostSteps; ++step) {
    if (guess < count && values[guess] <= limit) {
      ++guess;
    } else if (guess > 0 && values[guess - 1] > limit) {
      --guess;
    } else {
      return guess;
    }
  }
  return static_cast<int>(std::ranges::upper_bound(values, limit) - values.begin());
}

}  // namespace fairloft
