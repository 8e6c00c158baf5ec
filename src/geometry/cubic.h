#pragma once

#include <vector>

#include "geometry/vector.h"

namespace fairloft {

/// The ordinary natural cubic spline through points. Its parameter grows by each chord to the power
/// `exponent`: 1 for chord length, 0.5 for the centripetal spline.
class NaturalCubic {
 public:
  NaturalCubic(std::vector<Point3> points, double exponent);

  /// The point at a share of the way from point `span` to the next.
  [[nodiscard]] Point3 at(size_t span, double share) const;

 private:
  std::vector<Point3> points_;
  std::vector<double> steps_;
  std::vector<Point3> second_derivatives_;
};

}  // namespace fairloft
