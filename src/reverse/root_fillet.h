#pragma once

#include "reverse/blade_net.h"
#include "reverse/blade_points.h"

namespace fairloft {

/// A point in the corner between a blade and the hub.
struct RootPoint {
  /// Its distances from the two.
  double off_blade = 0;
  double off_hub = 0;
  /// Of the angle between their normals.
  double cosine = 0;

  /// Whether a ball of this radius touches the blade above it.
  [[nodiscard]] bool is_under_fillet(double radius) const {
    return off_hub < radius * (1 - cosine) + off_blade * cosine;
  }
};

RootPoint root_point(const BladeNet& net, const BladeSpace& space, const BladePoint& point,
                     const BladeNet::Foot& foot);

/// The radius of the rolling ball that explains the points best, or 0 if a sharp corner does about as well.
double fillet_radius(std::span<const RootPoint> points, double scatter);

}  // namespace fairloft
