#pragma once

#include <vector>

#include "geometry/neighbours.h"
#include "geometry/spline.h"

namespace fairloft {

/// Points along clamped pieces that follow each other, within `tolerance` of them and with no gap over
/// `longest`.
std::vector<Point3> polyline_of(const std::vector<Spline3>& pieces, double tolerance, double longest);

/// Measures distances to a polyline whose sides are short for its size. Its points must outlive this.
class PolylineDistance {
 public:
  explicit PolylineDistance(std::span<const Point3> points) : points_(points), neighbours_(points) {}

  [[nodiscard]] double from(Point3 point) const;
  [[nodiscard]] size_t nearest_vertex(Point3 point) const { return neighbours_.nearest(point, 1).indices[0]; }

 private:
  std::span<const Point3> points_;
  Neighbours neighbours_;
};

/// The share of the polyline's length at each of its points.
template <class Point>
std::vector<double> length_shares(const std::vector<Point>& points) {
  std::vector<double> shares{0};
  for (size_t i = 1; i < points.size(); ++i)
    shares.push_back(shares.back() + norm(points[i] - points[i - 1]));
  for (double& share : shares) share /= shares.back();
  return shares;
}

/// The value between those at the rising places; level beyond their ends.
template <class Value>
Value interpolated(const std::vector<double>& places, const std::vector<Value>& values, double place) {
  if (values.size() == 1) return values.front();
  const size_t next = std::upper_bound(places.begin() + 1, places.end() - 1, place) - places.begin();
  const double width = places[next] - places[next - 1];
  return mix(values[next - 1], values[next],
             width > 0 ? std::clamp((place - places[next - 1]) / width, 0.0, 1.0) : 0);
}

/// `sides` + 1 points at even steps along the polyline.
template <class Point>
std::vector<Point> resampled(const std::vector<Point>& points, int sides) {
  const std::vector<double> shares = length_shares(points);
  std::vector<Point> even;
  for (const double share : even_breaks(0, 1, sides)) even.push_back(interpolated(shares, points, share));
  return even;
}

/// The indices of two points that are about the farthest apart.
template <class Point>
std::pair<size_t, size_t> far_pair(const std::vector<Point>& points) {
  const auto farthest_from = [&](size_t from) -> size_t {
    return std::ranges::max_element(points, {}, [&](Point point) { return norm(point - points[from]); }) -
           points.begin();
  };
  const size_t end = farthest_from(farthest_from(0));
  return {end, farthest_from(end)};
}

}  // namespace fairloft
