#pragma once

#include <vector>

#include "curve/analysis/three_point.h"

namespace fairloft {

/// A point that looks mistyped.
struct Suspect {
  int point = 0;
  /// The forced extrema that would go with it.
  int extrema = 0;
  /// Its distance from where its neighbours would put it.
  double offset = 0;
};

/// The points without which the curvature around them is far calmer, and has fewer extrema.
std::vector<Suspect> find_suspects(const Series& series);

}  // namespace fairloft
