#pragma once

#include "reverse/blade_space.h"
#include "reverse/body_outline.h"

namespace fairloft {

struct BladePoint {
  /// The angle runs on along the blade however far it wraps.
  Point2 place;
  double span = 0;
  Point2 scales{};
  /// Above the hub, and under the tips.
  double height = 0;
  double depth = 0;
  /// Of which blade round the wheel.
  int copy = 0;
};

/// The points on the blades, in no order. Those at the outlines `others` are left out.
std::vector<BladePoint> blade_points(const BladeSpace& space, const MeridianMap& map,
                                     std::span<const PolarPoint> points,
                                     const std::vector<BodyOutline>& others);

/// Turns the points of all blades of one kind onto one, and parts the kinds. The one with the most area comes
/// first. `reach` is that of the folded points.
std::vector<std::vector<BladePoint>> fold_blades(const BladeSpace& space,
                                                 const std::vector<BladePoint>& points, int count,
                                                 double reach);

}  // namespace fairloft
