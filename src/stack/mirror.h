#pragma once

#include "fairloft/loft.h"

namespace fairloft {

Point3 image_in(Point3 point, double mirror_y);

/// The mirror image of a loft with plane ends. It runs from the last section to the first, so that it still
/// faces outward.
Loft image_of(Loft loft, double mirror_y);

/// One loft from tip to tip, of a half whose first section lies in the mirror's plane.
Loft with_image(const Loft& half, double mirror_y);

}  // namespace fairloft
