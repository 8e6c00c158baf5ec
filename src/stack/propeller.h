#pragma once

#include "fairloft/loft.h"
#include "geometry/brep.h"
#include "geometry/interval.h"

namespace fairloft {

/// Blades on a cylindrical hub about z, as one solid.
struct Propeller {
  int blades = 0;
  double hub_radius = 0;
  /// Along z.
  Interval hub_length;
  Brep solid{};
  double volume = 0;
};

/// The first of the blade's sections must lie on the hub. Throws Error if the blades collide.
Propeller build_propeller(const std::vector<std::vector<Point3>>& sections, const Loft& blade, int blades,
                          double tolerance);

}  // namespace fairloft
