#pragma once

#include <vector>

#include "geometry/vector.h"

namespace fairloft {

/// The closed rows of a structured mesh, from its distinct nodes in any order: each row in its order, and all
/// in theirs. Rows may be bent, and far closer to each other than their nodes are, as they are near a wall.
/// None unless three or more rows hold most of the nodes.
std::vector<std::vector<Point3>> rings_of_grid(const std::vector<Point3>& nodes);

}  // namespace fairloft
