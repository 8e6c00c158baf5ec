#pragma once

#include "fairloft/loft.h"

namespace fairloft {

/// What a plain loft makes of the same points, for comparison: a cubic spline by chord length through each
/// section, and natural cubics across them. It is given the corners, the kinks and the pairing of `fair`, and
/// has a face for each of its faces. `sections` has the points at each station, in any order.
std::vector<BSplineSurface> plain_loft(const Loft& fair, std::span<const std::vector<Point3>> sections);

}  // namespace fairloft
