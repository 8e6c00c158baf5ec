#pragma once

#include <vector>

#include "geometry/vector.h"

namespace fairloft {

/// For each vertex of a polyline, its turn as a multiple of the most that a smooth curve would turn there. So
/// it is a corner from 1 on. The ends of an open polyline get 0. Neighbouring points must differ, a loop does
/// not repeat its first, and `tolerance` is how far they may be off.
std::vector<double> sharpness_of(const std::vector<Point3>& points, bool closed, double tolerance);

}  // namespace fairloft
