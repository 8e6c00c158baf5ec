#pragma once

#include "geometry/basis.h"

namespace fairloft {

/// The poles that a step may move. On a periodic spline the indices may run past either end.
struct Window {
  int first = 0;
  int count = 0;
  bool cyclic = false;

  /// All poles, but for the two ends of an open spline.
  static Window whole(const Basis& basis);
  /// The poles from `first` up to `beyond` that may move, or all if few are left over.
  static Window between(const Basis& basis, int first, int beyond);

  /// The first curvature coefficient that the window changes, with a margin; and the one beyond the last.
  [[nodiscard]] int first_coefficient(const Basis& basis) const;
  [[nodiscard]] int beyond_coefficient(const Basis& basis) const;
};

}  // namespace fairloft
