#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <vector>

#include "geometry/vector.h"

namespace fairloft {

/// How far along the segment its point nearest to `point` lies, from 0 to 1.
template <class Point>
double share_on_segment(Point point, Point from, Point to) {
  const Point along = to - from;
  const double length2 = dot(along, along);
  return length2 > 0 ? std::clamp(dot(point - from, along) / length2, 0.0, 1.0) : 0;
}

template <class Point>
double distance_to_segment(Point point, Point from, Point to) {
  return norm(point - mix(from, to, share_on_segment(point, from, to)));
}

/// Whether a to b crosses c to d. Segments that only touch, or run along each other, do not.
bool segments_cross(Point2 a, Point2 b, Point2 c, Point2 d);

template <class Point>
double polyline_length(const std::vector<Point>& points) {
  double length = 0;
  for (size_t i = 1; i < points.size(); ++i) length += norm(points[i] - points[i - 1]);
  return length;
}

struct Rectangle {
  Point2 low{HUGE_VAL, HUGE_VAL};
  Point2 high{-HUGE_VAL, -HUGE_VAL};

  void include(Point2 point) {
    low = {std::min(low.x, point.x), std::min(low.y, point.y)};
    high = {std::max(high.x, point.x), std::max(high.y, point.y)};
  }
  [[nodiscard]] Point2 size() const { return high - low; }
};

struct Box {
  Point3 low{HUGE_VAL, HUGE_VAL, HUGE_VAL};
  Point3 high{-HUGE_VAL, -HUGE_VAL, -HUGE_VAL};

  void include(Point3 point) {
    low = {std::min(low.x, point.x), std::min(low.y, point.y), std::min(low.z, point.z)};
    high = {std::max(high.x, point.x), std::max(high.y, point.y), std::max(high.z, point.z)};
  }
};

Box box_of(std::span<const Point3> points);

/// The diagonal of the points' bounding box.
double extent(std::span<const Point3> points);

/// Positive when the closed polygon runs counter-clockwise.
double signed_area(std::span<const Point2> polygon);

/// The normal of a closed polygon in space, as long as twice its area.
Point3 area_vector(std::span<const Point3> polygon);

/// The centre of the area inside a closed polygon in space, seen along its normal.
Point3 centroid_of(std::span<const Point3> polygon);

/// The signed angle by which the polygon turns at a vertex; 0 at the ends of an open one.
double turn_at(std::span<const Point2> polygon, int vertex, bool closed);

/// The signed curvature of the circle through three points.
double circle_curvature(Point2 a, Point2 b, Point2 c);
/// In space it has no sign.
double circle_curvature(Point3 a, Point3 b, Point3 c);

/// The indices of the points that keep the polyline within `deviation` of all the others (Douglas and
/// Peucker), with no gap longer than `spacing` where there are points to fill it. Both ends are kept.
template <class Point>
std::vector<int> thin_out(std::span<const Point> points, double deviation, double spacing);

/// The indices of two segments of the polyline that cross, if any do. A loop must repeat its first point.
std::optional<std::pair<int, int>> find_crossing(std::span<const Point2> points);

}  // namespace fairloft
