#pragma once

#include <vector>

#include "geometry/vector.h"

namespace fairloft {

/// The closed section through the middle of a thin slab of a scan.
struct SlabSection {
  std::vector<Point2> points;
  /// The standard deviation of the scan about it, and about how far it may be off for that.
  double noise = 0;
  double uncertainty = 0;
  /// The longest stretch with no point on it, as a share of the section's length.
  double hole = 0;
};

/// The z of each point is its distance from the middle; they come sorted by the size of that.
SlabSection fit_slab(std::vector<Point3> slab);

}  // namespace fairloft
