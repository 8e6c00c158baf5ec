#pragma once

#include "blade/deviations.h"
#include "reverse/wheel_gauge.h"

namespace fairloft {

/// How far the points of one blade lie from the mean one.
struct BladeDeviation {
  int kind = 0;
  int copy = 0;
  Statistics statistics{};
  /// Its number of points over the usual one.
  double seen = 0;
  bool is_damaged = false;
};

/// A wheel against the points that it was made from.
struct Comparison {
  /// In the wheel's frame, without outliers.
  std::vector<Point3> points{};
  std::vector<WheelGauge::Reading> readings{};
  /// Without damaged blades: of all points, of those on the walls and the blades, and of the latter.
  Statistics all{};
  Statistics bladed{};
  Statistics blades{};
  std::vector<BladeDeviation> each_blade{};
  /// The shares of the result's blades and of its hub's wall that have no point near them.
  double unseen_blades = 0;
  double unseen_hub = 0;
  /// How deep its blades cut into a face of the body that they do not stand on.
  double overlap = 0;

  [[nodiscard]] bool is_on_damaged_blade(size_t point) const;
};

struct ComparisonOptions {
  bool keeps_damaged = false;
  /// How far apart the folded points are.
  double reach = 0;
  /// How far noise or facets take the points off the surface.
  double roughness = 0;
};

/// Noise is not averaged out, since that would also cancel a shift between the two sides of a thin blade.
Comparison compare(const Machine& machine, const Wheel& wheel, std::vector<Point3> points,
                   const ComparisonOptions& options);

}  // namespace fairloft
