#include "curve/sharpness.h"

#include "curve/corners.h"

namespace fairloft {

std::vector<double> sharpness_of(const std::vector<Point3>& points, bool closed, double tolerance) {
  std::vector<double> scores(points.size());
  for (const int corner : find_corners(points, closed, tolerance)) scores[corner] = 2;
  return scores;
}

}  // namespace fairloft
