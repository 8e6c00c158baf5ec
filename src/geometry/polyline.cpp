#include "geometry/polyline.h"

#include "geometry/polygon.h"
#include "geometry/trace.h"

namespace fairloft {

std::vector<Point3> polyline_of(const std::vector<Spline3>& pieces, double tolerance, double longest) {
  std::vector<Point3> points{pieces.front().poles.front()};
  for (const Spline3& piece : pieces) {
    const std::vector<double> ts = polyline_parameters(piece, tolerance);
    for (size_t i = 1; i < ts.size(); ++i) {
      const double steps = 1 + std::floor(norm(piece.at(ts[i]) - points.back()) / longest);
      for (int k = 1; k <= steps; ++k) points.push_back(piece.at(mix(ts[i - 1], ts[i], k / steps)));
    }
    points.back() = piece.poles.back();
  }
  return points;
}

double PolylineDistance::from(Point3 point) const {
  constexpr size_t kCandidates = 4;
  double least = HUGE_VAL;
  for (const size_t i : neighbours_.nearest(point, kCandidates)) {
    for (const size_t other : {std::max<size_t>(i, 1) - 1, std::min(i + 1, points_.size() - 1)})
      least = std::min(least, distance_to_segment(point, points_[i], points_[other]));
  }
  return least;
}

}  // namespace fairloft
