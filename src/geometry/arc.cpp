#include "geometry/arc.h"

#include <algorithm>

namespace fairloft {
namespace {

double sinc(double x) { return std::abs(x) < 1e-8 ? 1 : std::sin(x) / x; }

}  // namespace

Arc Arc::on_chord(Point2 from, Point2 to, double half_turn) {
  const double chord = norm(to - from);
  return {from, rotated(unit(to - from), -half_turn), 2 * std::sin(half_turn) / chord,
          chord / sinc(half_turn)};
}

Arc Arc::from_tangent(Point2 from, Point2 tangent, Point2 to) {
  return on_chord(from, to, angle_between(tangent, to - from));
}

Point2 Arc::point_at(double along) const {
  const double half_turn = curvature * along / 2;
  return start + (along * sinc(half_turn)) * rotated(tangent, half_turn);
}

Arc Arc::offset(double distance) const {
  const double scale = 1 - curvature * distance;
  return {start + distance * left_of(tangent), tangent, curvature / scale, length * scale};
}

double Arc::offset_of(Point2 point) const {
  const double power = 2 * cross(tangent, point - start) - curvature * dot(point - start, point - start);
  return power / (1 + std::sqrt(std::max(0.0, 1 - curvature * power)));
}

double Arc::distance_to(Point2 point) const {
  const double along = length_to(point, 0);
  const double lap_on = along < 0 && curvature != 0 ? along + 2 * kPi / std::abs(curvature) : along;
  if (lap_on >= 0 && lap_on <= length) return std::abs(offset_of(point));
  return std::min(norm(point - start), norm(point - end()));
}

double Arc::length_to(Point2 point, double near) const {
  const double ahead = dot(point - start, tangent);
  if (curvature == 0) return ahead;
  const double along =
      std::atan2(curvature * ahead, 1 - curvature * cross(tangent, point - start)) / curvature;
  const double lap = 2 * kPi / std::abs(curvature);
  return along - lap * std::floor((along - near) / lap + 0.25);
}

std::vector<Point2> points_along(const std::vector<Arc>& arcs) {
  double length = 0;
  for (const Arc& arc : arcs) length += arc.length;
  std::vector<Point2> points{arcs.front().start};
  for (const Arc& arc : arcs) {
    const double steps = std::ceil(
        std::min(arc.length * std::max(80 / length, std::abs(arc.curvature) / (3 * kDegree)), 200.0));
    for (int k = 1; k <= steps; ++k) points.push_back(arc.point_at(arc.length * k / steps));
  }
  return points;
}

}  // namespace fairloft
