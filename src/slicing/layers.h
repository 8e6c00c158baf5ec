#pragma once

#include <vector>

#include "geometry/vector.h"

namespace fairloft {

/// Sections that the points of a cloud already form, as the nodes of a structured mesh or a line scan do.
struct Layers {
  /// In their order along the span.
  std::vector<std::vector<Point3>> layers;
  /// The points that belong to none.
  size_t strays = 0;
  /// Whether the points of each go round it already.
  bool are_in_order = false;
};

/// No layers if the points cover a surface. Throws Error if they are those of several blades.
Layers find_layers(const std::vector<Point3>& points);

}  // namespace fairloft
