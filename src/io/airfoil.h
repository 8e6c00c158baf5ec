#pragma once

#include "io/point_file.h"

namespace fairloft {

/// Names the format of a table that is an airfoil, and puts its points in order round the contour.
void recognise_airfoil(PointFile& file);

}  // namespace fairloft
