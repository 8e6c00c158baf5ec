#pragma once

#include "curve/fairing/draft.h"

namespace fairloft {

/// Turns the staircase of a least-variation curve into the smoothest curvature with the same pattern.
void smooth_curvature(Draft& draft, const Stretch& stretch);

}  // namespace fairloft
