#pragma once

#include <vector>

#include "geometry/vector.h"

namespace fairloft {

/// The section through the middle of a thin slab of a scan.
struct SlabSection {
  /// A closed one repeats its first point.
  std::vector<Point2> points;
  /// The standard deviation of the scan about it, and about how far it may be off for that.
  double noise = 0;
  double uncertainty = 0;
  /// The longest stretch with no point on it, as a share of the section's length.
  double hole = 0;
};

/// Whether the points lie on an open line that is too deep for one side of a blade, as those of a hull do.
bool is_trough(const std::vector<Point3>& slab);

/// The z of each point is its distance from the middle; those that are surest to lie near it come first.

SlabSection fit_slab(std::vector<Point3> slab, bool closed = true);

/// The same for points of one level, whatever their z and their order.
SlabSection fit_level(std::vector<Point3> places, bool closed);

}  // namespace fairloft
