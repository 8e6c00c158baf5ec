#pragma once

#include <vector>

#include "geometry/vector.h"

namespace fairloft {

/// A drawn polyline turns by no more where it stands for a curve: a polygon of 12 sides is meant as one, and
/// one of 16 as a circle.
inline constexpr double kGentleTurn = 25 * kDegree;

/// The indices of the points whose sharpness_of() is 1 or more.
std::vector<int> find_corners(const std::vector<Point3>& points, bool closed, double tolerance);

/// Whether the gap from the last point to the first is a step of a loop or the base of a blunt edge.
bool looks_closed(const std::vector<Point3>& points);

}  // namespace fairloft
