#pragma once

#include <vector>

#include "slicing/levels.h"

namespace fairloft {

/// Throws Error, saying where, if a cut through a mesh zigzags or crosses itself by more than noise and
/// coarse facets explain. A closed one repeats its first point.
void refuse_tangle(const std::vector<Point3>& cut, const Levels& levels, double level);

}  // namespace fairloft
