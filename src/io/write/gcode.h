#pragma once

#include <string>
#include <vector>

#include "geometry/arc.h"
#include "geometry/plane.h"
#include "io/text/units.h"

namespace fairloft {

struct GcodeOptions {
  /// Millimetres or inches.
  Unit unit{};
  int digits = 4;
  /// In the unit, for each minute.
  double feed = 300;
  /// "xy", "xz" or "yz": the axes that take a flat curve's x and y. Empty leaves the curve where it is.
  std::string plane{};

  /// The last digit, in millimetres.
  [[nodiscard]] double step() const { return std::pow(10.0, -digits) * unit.millimetres; }
  /// The most that rounding adds to a path's error.
  [[nodiscard]] double rounding() const { return 0.75 * step(); }
};

/// A contour as a controller will run it: all numbers are whole steps of the last digit.
struct Toolpath {
  struct Move {
    /// 1 for a line, 2 for a clockwise arc and 3 for a counter-clockwise one.
    int code = 1;
    Point2 end;
    Point2 centre{};
  };

  /// 17, 18 or 19: the two coordinates are X and Y, Z and X, or Y and Z.
  int plane_code = 17;
  /// Along the third axis.
  double height = 0;
  Point2 start{};
  std::vector<Move> moves{};
  /// How far it lies from the arcs, in millimetres.
  double error = 0;
};

/// Throws Error unless the plane is parallel to two axes.
Toolpath toolpath_of(const std::vector<Arc>& arcs, const Plane& plane, const GcodeOptions& options);

std::string gcode_of(const std::vector<const Toolpath*>& paths, const std::string& name,
                     const GcodeOptions& options);

}  // namespace fairloft
