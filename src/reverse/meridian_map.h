#pragma once

#include "reverse/folding.h"
#include "reverse/raster.h"

namespace fairloft {

/// What a wheel's points are, by their place in the meridional plane.
struct MeridianMap {
  /// The hub or a cover.
  struct Solid {
    Raster::Mask mask;
    /// Places of the blades' region that border on it.
    std::vector<Point2> roots{};
  };

  Raster raster;
  /// Where a surface goes all round the axis.
  Raster::Mask revolved{};
  /// What the blades sweep, but for a strip along each wall.
  Raster::Mask bladed{};
  /// The width of that strip.
  double strip = 0;
  /// The hub first.
  std::vector<Solid> solids{};
  /// Whether the points enclose the hub. If not, it is solid as far as they cover it.
  bool is_closed = true;
};

/// Throws Error if no blades stand on a body of revolution.
MeridianMap map_meridian(std::span<const PolarPoint> points, int repeats, const Folding& folding);

}  // namespace fairloft
