#include "curve/corners.h"

#include "curve/sharpness.h"
#include "geometry/polygon.h"

namespace fairloft {

std::vector<int> find_corners(const std::vector<Point3>& points, bool closed, double tolerance) {
  const std::vector<double> scores = sharpness_of(points, closed, tolerance);
  std::vector<int> corners;
  for (int i = 0; i < count_of(scores); ++i) {
    if (scores[i] >= 1) corners.push_back(i);
  }
  return corners;
}

bool looks_closed(const std::vector<Point3>& points) {
  constexpr int kFewestPoints = 5;
  const int count = count_of(points);
  if (count < kFewestPoints) return false;
  const Point3 gap = points.front() - points.back();
  const double length = polyline_length(points);
  double longest = 0;
  for (int i = 1; i < count; ++i) longest = std::max(longest, norm(points[i] - points[i - 1]));
  const Point3 leaving = turn_between(points.back() - points[count - 2], gap);
  const Point3 arriving = turn_between(gap, points[1] - points.front());
  // The ends of a coil lie near each other too, but the way from one to the other is a Z.
  const bool is_zigzag = dot(leaving, arriving) < -0.5;
  if (norm(gap) < 1e-2 * length && (!is_zigzag || std::max(norm(leaving), norm(arriving)) > 0.45 * kPi))
    return true;
  const bool is_step = norm(gap) <= 1.5 * longest && norm(gap) <= 0.21 * (length + norm(gap));
  const bool is_base =
      norm(gap) <= 0.1 * length && dot(leaving, arriving) > 0 && norm(leaving + arriving) > 0.6 * kPi;
  return (is_step && !is_zigzag) || is_base;
}

}  // namespace fairloft
