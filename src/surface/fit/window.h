#pragma once

#include "geometry/interval.h"
#include "surface/fit/net.h"

namespace fairloft {

/// The free rows that move in one program, up to but not including `end`.
struct RowWindow {
  int first = 0;
  int end = 0;
  /// Of v: where they move the surface at all.
  Interval reach{};
  /// Where they are free to meet the points. Those of two neighbours just overlap.
  Interval core{};

  [[nodiscard]] bool reaches(double v) const { return v >= reach.low && v <= reach.high; }
  [[nodiscard]] bool owns(double v) const { return v >= core.low && v <= core.high; }
};

/// A program's work grows with the square of the net's shorter side, so a large net is taken in overlapping
/// windows.
std::vector<RowWindow> windows_of(const Net& net);

}  // namespace fairloft
