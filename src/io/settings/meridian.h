#pragma once

#include "io/point_file.h"

namespace fairloft {

/// A file's points as heights along the axis and radii. Two columns are those already. Throws Error for a
/// drawing that is not one open contour.
std::vector<Point2> meridian_of(const PointFile& file, Point3 axis);

}  // namespace fairloft
