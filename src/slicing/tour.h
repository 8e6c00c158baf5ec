#pragma once

#include <optional>
#include <vector>

#include "geometry/vector.h"

namespace fairloft {

/// The points of one closed section in their order round it: the shortest round trip found. Unlike a walk to
/// the nearest neighbour, that keeps to one side of a blade that is thinner than its points are apart.
/// O(n^2).
std::vector<size_t> order_round(const std::vector<Point3>& points);

/// The longest way through the shortest tree that joins the points. O(n^2).
std::vector<size_t> longest_path(const std::vector<Point3>& points);

/// The points in their order along one open line. Nothing if they form none, or a loop.
std::optional<std::vector<size_t>> order_along(const std::vector<Point3>& points);

/// Turns a round trip so that its longest step is the one from its last point to its first.
void open_at_widest_gap(std::vector<Point3>& loop);

/// Whether the points fall into loops that lie well apart. O(n^2).
bool holds_several_loops(const std::vector<Point3>& points);

/// Drops the points of a loop that stick out of it as a spike. Returns their number.
size_t drop_spikes(std::vector<Point3>& loop);

/// How far the points of a loop or a line stray from a smooth curve, judged from each one's four neighbours.
double scatter_of(const std::vector<Point3>& points);

}  // namespace fairloft
