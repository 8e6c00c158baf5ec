#pragma once

#include <vector>

#include "surface/span_spline.h"

namespace fairloft {

/// Gathers, for each interval between two sections, how much farther the surface swings than the sections
/// explain.
class Overshoot {
 public:
  Overshoot(const std::vector<double>& stations, double slack)
      : stations_(stations), slack_(slack), excess_(stations.size() - 1) {}

  /// Along `direction`, the curve should stay between its two ends, unless the column around it is convex.
  void watch(int interval, const std::vector<Point3>& column, const SpanSpline::Bezier& curve,
             Point3 direction);

  /// 0 where all is well.
  [[nodiscard]] const std::vector<double>& excess() const { return excess_; }

 private:
  [[nodiscard]] double explained_bulge(int interval, const std::vector<Point3>& column,
                                       Point3 direction) const;

  const std::vector<double>& stations_;
  double slack_;
  std::vector<double> excess_;
};

}  // namespace fairloft
