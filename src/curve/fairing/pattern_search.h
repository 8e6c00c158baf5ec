#pragma once

#include "curve/fairing/draft.h"

namespace fairloft {

/// Minimises the total variation of curvature, which leaves few extrema.
void flatten_curvature(Draft& draft, const Stretch& stretch);

/// Forbids one rising or falling run after another, the least prominent first, and keeps each result that has
/// fewer extrema. Then does the same for the lobes between inflections. Each solve is local to its run.
void remove_extrema(Draft& draft, const Stretch& stretch);

/// The same for the faintest runs and lobes only, leaving the rest of a smooth curve as it is.
void remove_ripples(Draft& draft, const Stretch& stretch);

}  // namespace fairloft
