#pragma once

#include "machine/wall.h"
#include "reverse/meridian_map.h"

namespace fairloft {

struct FittedWall {
  Wall wall;
  /// The standard deviation of the points from it.
  double scatter = 0;
};

/// The wall that the points near this rough line lie on. `side` is that of the flow.
FittedWall fit_wall(const std::vector<Point2>& rough, double side, const MeridianMap& map,
                    std::span<const PolarPoint> points, double noise);

/// The envelope of the blades' tips, for a hub that has them on its left. It runs the same way. It follows
/// the outline of what they sweep as far as that runs along the hub and bends gently, and goes on straight
/// where a corner is rounded. A tip that is round all over gets a straight line.
FittedWall fit_tips(const Wall& hub, const MeridianMap& map, std::span<const PolarPoint> points,
                    double noise);

}  // namespace fairloft
