#pragma once

#include <optional>

#include "reverse/normal_axes.h"

namespace fairloft {

struct WheelAxis {
  Ray line;
  /// A turn by this part of a circle lays the part on itself.
  int repeats = 0;
};

/// The axis about which the points repeat. What is given is kept. Throws Error if they have no rotational
/// symmetry, or nothing but that of a body of revolution.
WheelAxis find_wheel_axis(std::span<const Point3> points, std::optional<Ray> given, std::optional<int> count);

/// Said when a part shows no blades between its walls.
inline constexpr const char* kHiddenBlades =
    "if it is a shrouded wheel, its passages were not scanned: scan it by CT, or with its cover cut away";

}  // namespace fairloft
