#pragma once

#include <optional>
#include <string>

#include "geometry/mesh.h"
#include "slicing/levels.h"

namespace fairloft {

struct SliceOptions {
  /// Default: the layers that the points form; else planes.
  std::optional<SliceBy> by{};
  /// Across the planes, or the axis of rotation. Default: that along which the blade is longest, or Z.
  std::optional<Point3> axis{};
  std::optional<int> sections{};
  /// Overrides `sections`: heights, radii or span fractions.
  std::vector<double> levels{};
  const Flowpath* flowpath = nullptr;
};

struct Slices {
  /// Each in its order. A closed one repeats its first point.
  std::vector<std::vector<Point3>> sections;
  /// Of each section; none if they are the cloud's own layers.
  std::vector<double> levels{};
  SliceBy by = SliceBy::kPlane;
  Point3 axis{0, 0, 1};
  size_t outliers = 0;
  /// The point tolerance that suits the scatter of the sections' points.
  double tolerance = 0;
  std::vector<std::string> notes{};
};

/// Sections of one blade from a mesh, from a cloud of layers, or from a scan. Throws Error.
Slices slice(const Mesh& cloud, const SliceOptions& options);

}  // namespace fairloft
