#pragma once

#include "reverse/blade_net.h"
#include "reverse/blade_points.h"

namespace fairloft {

struct NetFitOptions {
  /// The blade's usual thickness, and the least that it may get.
  double thickness = 0;
  double least_thickness = 0;
  int steps = 0;
  /// The most points that count in one cell of the net.
  int points_per_cell = 0;
  /// Beyond what the scatter of the points calls for; 1 weighs about as much as one point in each cell.
  double stiffness = 0;
  /// Points this near to the tips, and to the hub, may have been left out.
  double shallowest = 0;
  double lowest = 0;
};

/// Moves the poles until the sections pass through the points, and end where they do. Where there are none,
/// the blade runs on smoothly along the span. Returns the points' standard deviation from it.
double fit_net(BladeNet& net, const BladeSpace& space, std::span<const BladePoint> points,
               const NetFitOptions& options);

std::vector<BladeNet::Foot> feet_on(const BladeNet& net, std::span<const BladePoint> points);

}  // namespace fairloft
