#pragma once

#include "surface/net/gaps.h"

namespace fairloft {

/// What a step of the net is for.
enum class NetAim {
  /// The fewest waves along and across the sections, and then the least roughness and distance.
  kFair,
  /// The same in a short step, whose linear model leaves out next to nothing.
  kMend,
  /// A smooth change that brings the points well within the tolerance.
  kSettle,
  /// The lines across slide within the surface, so that they do not wind on it. Plane sections need none.
  kSlide,
};

/// One convex step in which all poles move at once, and every point stays within the tolerance. `normals` has
/// that of each section's plane, or is empty. `first` is the net as it was laid, from which it may not stray
/// far. A large net is taken in overlapping windows of rows; those without `misses` need no settling.
void step_net(Net& net, const Net& first, const Frame& frame, const std::vector<Point3>& normals,
              double tolerance, NetAim aim, const std::vector<Gap>& misses);

}  // namespace fairloft
