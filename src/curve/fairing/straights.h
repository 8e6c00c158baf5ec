#pragma once

#include <vector>

#include "curve/stretch.h"

namespace fairloft {

/// The runs of four or more targets that are long, and so nearly in line that no curvature worth counting
/// could hide in them. Lying within the tolerance is not enough: any smooth curve does so at an inflection.
std::vector<Straight> find_straights(const Stretch& stretch, double length);

/// The same straights, drawn back by a point or a tenth at each end that meets a curve.
std::vector<Straight> shortened(const std::vector<Straight>& straights, const Stretch& stretch);

}  // namespace fairloft
