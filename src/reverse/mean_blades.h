#pragma once

#include "reverse/blade_net.h"
#include "reverse/blade_points.h"

namespace fairloft {

struct MeanBladeOptions {
  /// The first and the last along the hub.
  std::optional<BluntEdges> blunt{};
  std::optional<double> root_fillet{};
  double least_thickness = 0;
  double stiffness = 0;
};

/// One blade of each kind, without its root fillet.
struct MeanBlades {
  std::vector<BladeNet> nets{};
  double root_fillet = 0;
  /// The standard deviation of the points from them.
  double scatter = 0;
  /// The usual one of the thinnest.
  double thickness = HUGE_VAL;
};

/// Each edge is fitted both round and blunt, and the points decide. Throws Error, naming the blade.
MeanBlades fit_mean_blades(const BladeSpace& space, const std::vector<std::vector<BladePoint>>& kinds,
                           const MeanBladeOptions& options);

/// Closed loops of points from the hub to the tips: `count` at even spans, or else one at each knot. Throws
/// Error if one crosses itself.
std::vector<std::vector<Point3>> sections_of(const BladeNet& net, const BladeSpace& space, const Axis& axis,
                                             std::optional<int> count);

/// Those of each of these loops: the ends of the bases of blunt edges.
std::vector<size_t> section_corners(const BladeNet& net);

}  // namespace fairloft
