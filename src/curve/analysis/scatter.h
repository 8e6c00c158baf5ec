#pragma once

#include <span>
#include <vector>

#include "geometry/vector.h"

namespace fairloft {

/// No tolerance that is chosen for the user is over this share of the points' extent,
inline constexpr double kMostOwnTolerance = 1e-4;
/// or over this one, where many points clearly show noise on all of them.
inline constexpr double kMostClearScatter = 1e-3;

struct Scatter {
  /// How far the points stray from a smooth curve, hardly one excepted; 0 if their rounding explains it.
  double reach = 0;
  /// The rounding, or as much of the reach as those shares allow.
  double tolerance = 0;
};

/// Pools the evidence of all sections, each of which is in order, in a plane or in space. Neither corners nor
/// the shape between sparse points count as scatter.
Scatter find_scatter(std::span<const std::vector<Point3>> sections, double rounding);

}  // namespace fairloft
