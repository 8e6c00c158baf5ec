#pragma once

#include "surface/net/freedoms.h"

namespace fairloft {

/// Where two sides run back along each other from a sharp or a blunt edge, the thickness between them is less
/// than the tolerance, and each could pass through the other. These lines keep two thirds of it at `v`.
std::vector<ProgramLine> thin_edge_lines(const Net& net, const Freedoms& freedoms, double v, bool closed,
                                         double price);

/// Such a one stays on its side of the wall if its poles do.
inline bool is_open_half(const Frame& frame) { return frame.wall && !frame.closed && !frame.mirror; }

/// Keeps the poles of a free row from going farther than `depth` through a wall, or than they are now.
ProgramLine wall_line(const Net& net, const Freedoms& freedoms, int row, const Plane& wall, double depth,
                      double price);

}  // namespace fairloft
