#include "geometry/arc.h"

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

double Arc::length_to(Point2 point, double near) const {
  const double ahead = dot(point - start, tangent);
  if (curvature == 0) return ahead;
  const double along =
      std::atan2(curvature * ahead, 1 - curvature * cross(tangent, point - start)) / curvature;
  const double lap = 2 * kPi / std::abs(curvature);
  return along - lap * std::floor((along - near) / lap + 0.25);
}

}  // namespace fairloft
