#pragma once

#include <vector>

#include "geometry/vector.h"

namespace fairloft {

/// The points of one closed section in their order round it: the shortest round trip found. Unlike a walk to
/// the nearest neighbour, that keeps to one side of a blade that is thinner than its points are apart.
/// O(n^2).
std::vector<size_t> order_round(const std::vector<Point3>& points);

/// Drops the points of a loop that stick out of it as a spike. Returns their number.
size_t drop_spikes(std::vector<Point3>& loop);

/// How far the points of a loop or a line stray from a smooth curve, judged from each one's four neighbours.
double scatter_of(const std::vector<Point3>& points);

}  // namespace fairloft
