#pragma once

#include <vector>

#include "geometry/vector.h"

namespace fairloft {

/// Sections that the points of a cloud already form, as the nodes of a structured mesh or a line scan do.
struct Layers {
  /// In their order along the span; the points of each are in none.
  std::vector<std::vector<Point3>> layers;
  /// The points that belong to none.
  size_t strays = 0;
};

/// No layers if the points cover a surface. Throws Error if they are those of several blades.
Layers find_layers(const std::vector<Point3>& points);

/// Throws Error about a cloud that holds this many separate parts.
[[noreturn]] void refuse_several_blades(size_t parts);

}  // namespace fairloft
