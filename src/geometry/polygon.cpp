#include "geometry/polygon.h"

#include <tuple>
#include <utility>

namespace fairloft {
namespace {

Rectangle joined(const Rectangle& a, const Rectangle& b) {
  return {{std::min(a.low.x, b.low.x), std::min(a.low.y, b.low.y)},
          {std::max(a.high.x, b.high.x), std::max(a.high.y, b.high.y)}};
}

bool overlap(const Rectangle& a, const Rectangle& b) {
  return a.low.x <= b.high.x && b.low.x <= a.high.x && a.low.y <= b.high.y && b.low.y <= a.high.y;
}

}  // namespace

bool segments_cross(Point2 a, Point2 b, Point2 c, Point2 d) {
  const double rounding = 1e-11 * (norm(a) + norm(b - a) + norm(d - c));
  const auto straddles = [&](Point2 from, Point2 to, Point2 first, Point2 second) {
    const auto [low, high] = std::minmax({cross(to - from, first - from), cross(to - from, second - from)});
    return std::min(-low, high) > rounding * norm(to - from);
  };
  return straddles(a, b, c, d) && straddles(c, d, a, b);
}

Box box_of(std::span<const Point3> points) {
  Box box;
  for (const Point3 point : points) box.include(point);
  return box;
}

double extent(std::span<const Point3> points) {
  const Box box = box_of(points);
  return points.empty() ? 0 : norm(box.high - box.low);
}

double signed_area(std::span<const Point2> polygon) {
  double twice = 0;
  for (size_t i = 2; i < polygon.size(); ++i)
    twice += cross(polygon[i - 1] - polygon[0], polygon[i] - polygon[0]);
  return twice / 2;
}

Point3 area_vector(std::span<const Point3> polygon) {
  Point3 sum;
  for (size_t i = 2; i < polygon.size(); ++i)
    sum += cross(polygon[i - 1] - polygon[0], polygon[i] - polygon[0]);
  return sum;
}

Point3 centroid_of(std::span<const Point3> polygon) {
  const Point3 normal = area_vector(polygon);
  Point3 middle;
  for (const Point3 point : polygon) middle += (1.0 / count_of(polygon)) * point;
  Point3 moment;
  for (size_t i = 0; i < polygon.size(); ++i) {
    const Point3 a = polygon[i] - middle;
    const Point3 b = polygon[(i + 1) % polygon.size()] - middle;
    moment += dot(cross(a, b), normal) * (a + b);
  }
  return norm(normal) > 0 ? middle + (1 / (3 * dot(normal, normal))) * moment : middle;
}

double turn_at(std::span<const Point2> polygon, int vertex, bool closed) {
  const int count = count_of(polygon);
  if (!closed && (vertex <= 0 || vertex >= count - 1)) return 0;
  const Point2 here = polygon[wrap(vertex, count)];
  return angle_between(here - polygon[wrap(vertex - 1, count)], polygon[wrap(vertex + 1, count)] - here);
}

double circle_curvature(Point2 a, Point2 b, Point2 c) {
  const double sides = norm(b - a) * norm(c - b) * norm(c - a);
  return sides > 0 ? 2 * cross(b - a, c - b) / sides : 0;
}

double circle_curvature(Point3 a, Point3 b, Point3 c) {
  return 2 * norm(cross(b - a, c - b)) / (norm(b - a) * norm(c - b) * norm(c - a));
}

template <class Point>
std::vector<int> thin_out(std::span<const Point> points, double deviation, double spacing) {
  std::vector<int> kept{0};
  std::vector<std::pair<int, int>> pending{{0, count_of(points) - 1}};
  while (!pending.empty()) {
    const auto [from, to] = pending.back();
    pending.pop_back();
    int split = (from + to) / 2;
    double farthest = deviation;
    for (int i = from + 1; i < to; ++i) {
      const double distance = distance_to_segment(points[i], points[from], points[to]);
      if (distance > farthest) std::tie(farthest, split) = std::pair(distance, i);
    }
    const bool must_split = farthest > deviation || norm(points[to] - points[from]) > spacing;
    if (to - from > 1 && must_split) {
      pending.emplace_back(split, to);
      pending.emplace_back(from, split);
    } else {
      kept.push_back(to);
    }
  }
  return kept;
}

template std::vector<int> thin_out(std::span<const Point2>, double, double);
template std::vector<int> thin_out(std::span<const Point3>, double, double);

std::optional<std::pair<int, int>> find_crossing(std::span<const Point2> points) {
  const int segments = count_of(points) - 1;
  if (segments < 3) return std::nullopt;
  // A binary tree of boxes over consecutive segments: node i has children 2i and 2i + 1.
  int leaves = 1;
  while (leaves < segments) leaves *= 2;
  std::vector<Rectangle> boxes(2 * static_cast<size_t>(leaves));
  for (int i = 0; i < segments; ++i)
    boxes[leaves + i] = joined({points[i], points[i]}, {points[i + 1], points[i + 1]});
  for (size_t i = leaves - 1; i > 0; --i) boxes[i] = joined(boxes[2 * i], boxes[2 * i + 1]);
  std::vector<std::pair<int, int>> pending{{1, 1}};
  while (!pending.empty()) {
    const auto [a, b] = pending.back();
    pending.pop_back();
    if (a > b || !overlap(boxes[a], boxes[b])) continue;
    if (a < leaves) {
      for (int child = 0; child < 4; ++child) pending.emplace_back(2 * a + child / 2, 2 * b + child % 2);
    } else if (b > a + 1) {
      const int i = a - leaves;
      const int j = b - leaves;
      if (segments_cross(points[i], points[i + 1], points[j], points[j + 1])) return std::pair(i, j);
    }
  }
  return std::nullopt;
}

}  // namespace fairloft
