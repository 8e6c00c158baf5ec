#pragma once

#include "curve/stretch.h"

namespace fairloft {

/// Looking for straights takes up to three times as long on a curve that is nearly flat.
enum class Straights { kSought, kIgnored };

/// The smooth curve along the stretch with the fewest curvature extrema found, by its own length.
/// It misses a target only if no attempt met them all, so the caller must measure it.
Fit fair_stretch(const Stretch& stretch, Straights straights = Straights::kSought);

}  // namespace fairloft
