#pragma once

#include "geometry/mesh.h"
#include "reverse/meridian_map.h"
#include "reverse/normal_axes.h"

namespace fairloft {

/// A wheel's points round its axis.
struct PlacedWheel {
  /// The axis in the input's frame, and the motion that takes it to `axis`.
  Ray line{};
  Motion motion{};
  Axis axis{};
  /// How often the whole part repeats, and its blades.
  int repeats = 0;
  int blade_count = 0;
  /// Of a large cloud, a sample. Of a mesh, points spread over it.
  std::vector<Point3> points{};
  std::vector<PolarPoint> polar{};
  Folding folding{};
  std::optional<MeridianMap> map{};

  /// Runs `work`. Half a turn lays many a thin part nearly on itself, so an Error then says that first.
  void explaining(const std::function<void()>& work) const;
  /// Whether a point is a stray with none like it nearby. The points of a bent blade stray together.
  [[nodiscard]] std::vector<bool> outliers() const;
  /// Without the strays, and without those for which `is_left_out` holds.
  [[nodiscard]] std::vector<PolarPoint> kept(const std::function<bool(size_t)>& is_left_out = {}) const;
};

/// Finds the axis and the number of main blades, unless they are given. A wheel that does not lie round x, y
/// or z is laid along z, with its blades on the low side of a disc and its front at 0. Throws Error.
PlacedWheel place_wheel(const Mesh& input, std::optional<Ray> axis, std::optional<int> blade_count);

}  // namespace fairloft
