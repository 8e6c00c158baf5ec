#pragma once

#include "curve/fairing/draft.h"

namespace fairloft {

/// A passage that enters a step's program, for itself or for a crowd of neighbours.
struct Deciding : Passage {
  /// Whether its tolerance bounds the step.
  bool bounds = true;
  /// For how many targets it pulls at the curve, and how much farther to its left the curve passes their
  /// mean.
  int pulls = 1;
  double to_mean = 0;
};

/// The window's passages, with a few for each knot span however dense the targets are. A step hardly changes
/// within a small part of a span, so there the outermost two bound it for all. The next step mends the rest.
std::vector<Deciding> deciding_passages(const Draft& draft, const Stretch& stretch, Window window);

}  // namespace fairloft
