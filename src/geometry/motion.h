#pragma once

#include <algorithm>
#include <array>

#include "geometry/vector.h"

namespace fairloft {

/// A rigid motion: a turn about the origin, and then a shift.
struct Motion {
  /// Where the turn takes X, Y and Z.
  std::array<Point3, 3> axes{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
  Point3 shift{};

  /// About the line through `centre` along `turn`, by its length in radians.
  static Motion about(Point3 centre, Point3 turn) {
    Motion motion;
    const double angle = norm(turn);
    if (angle == 0) return motion;
    const Point3 axis = unit(turn);
    for (Point3& a : motion.axes)
      a = std::cos(angle) * a + std::sin(angle) * cross(axis, a) +
          (1 - std::cos(angle)) * dot(axis, a) * axis;
    motion.shift = centre - motion.turned(centre);
    return motion;
  }

  [[nodiscard]] Point3 turned(Point3 a) const { return a.x * axes[0] + a.y * axes[1] + a.z * axes[2]; }
  [[nodiscard]] Point3 operator()(Point3 point) const { return turned(point) + shift; }
  [[nodiscard]] Motion after(const Motion& first) const {
    return {{turned(first.axes[0]), turned(first.axes[1]), turned(first.axes[2])}, (*this)(first.shift)};
  }
  [[nodiscard]] Motion inverse() const {
    const auto& [a, b, c] = axes;
    Motion back{{{{a.x, b.x, c.x}, {a.y, b.y, c.y}, {a.z, b.z, c.z}}}};
    back.shift = -1 * back.turned(shift);
    return back;
  }
  /// In radians.
  [[nodiscard]] double angle() const {
    const auto& [a, b, c] = axes;
    return std::atan2(norm(Point3{b.z - c.y, c.x - a.z, a.y - b.x}), a.x + b.y + c.z - 1);
  }
};

}  // namespace fairloft
