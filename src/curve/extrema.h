#pragma once

#include <span>
#include <vector>

namespace fairloft {

/// A turn counts once the value retreats by more than this share of max(|value|, 1 / length).
inline constexpr double kProminence = 1e-3;

struct Extremum {
  int index = 0;
  bool peak = false;
};

/// The turns of `values` in order, peaks and valleys alternating. An open series that is not level also lists
/// its two ends. `floor` is 1 / length.
std::vector<Extremum> find_extrema(std::span<const double> values, double floor, bool cyclic,
                                   double prominence = kProminence);

/// The number of turns, ends not included.
int count_extrema(std::span<const double> values, double floor, bool cyclic, double prominence = kProminence);

/// The indices at which `values` has changed sign, ignoring values within kProminence * floor of zero.
std::vector<int> find_sign_changes(std::span<const double> values, double floor, bool cyclic);

}  // namespace fairloft
