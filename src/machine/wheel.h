#pragma once

#include "machine/trimming.h"

namespace fairloft {

/// The solid of the hub with all blades on it.
struct Wheel {
  Brep solid;
  /// The hub's meridional section, from the front of its bladed surface round to there.
  std::vector<Point2> profile{};
  /// One of each kind.
  std::vector<TrimmedBlade> blades{};
  double hub_volume = 0;
  double volume = 0;
};

/// Throws Error, saying where, for what cannot be built.
Wheel build_wheel(const Machine& machine);

/// The shroud's surface over the blades, and a little beyond.
Brep shroud_surface(const Machine& machine);

}  // namespace fairloft
