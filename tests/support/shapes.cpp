#include "support/shapes.h"

#include <random>

namespace fairloft::test {

Points sampled(const Formula& formula, double from, double to, int count) {
  Points points(count);
  for (int i = 0; i < count; ++i) points[i] = formula(mix(from, to, i / (count - 1.0)));
  return points;
}

Point3 log_spiral(double angle) { return std::exp(0.25 * angle) * Point3{std::cos(angle), std::sin(angle)}; }

Point3 clothoid(double length) {
  // The series of the integral of exp(i s^2 / 2).
  constexpr int kTerms = 40;
  Point2 sum;
  Point2 term{length, 0};
  for (int k = 0; k < kTerms; ++k) {
    sum += (1.0 / (2 * k + 1)) * term;
    term = (length * length / 2 / (k + 1)) * left_of(term);
  }
  return {sum.x, sum.y};
}

Points ellipse(double a, double b, int count, double start) {
  Points points = sampled(
      [&](double t) {
        return Point3{a * std::cos(t), b * std::sin(t)};
      },
      start, start + 2 * kPi, count + 1);
  points.pop_back();
  return points;
}

Points naca(double camber_percent, double thickness_percent, int steps_per_side, bool blunt) {
  const auto formula = [&](double angle) {
    const double x = (1 + std::cos(angle)) / 2;
    const double half =
        thickness_percent / 20 *
        (0.2969 * std::sqrt(x) + x * (-0.126 + x * (-0.3516 + x * (0.2843 - x * (blunt ? 0.1015 : 0.1036)))));
    const double arch = camber_percent / 100 / (x < 0.4 ? 0.16 : 0.36);
    const Point2 across = left_of(unit(Point2{1, 2 * arch * (0.4 - x)}));
    const Point2 point = Point2{x, camber_percent / 100 - arch * (x - 0.4) * (x - 0.4)} +
                         (angle < kPi ? half : -half) * across;
    return Point3{point.x, point.y};
  };
  return sampled(formula, 0, 2 * kPi, 2 * steps_per_side + 1);
}

Points ten_points() {
  return {{0, 0},          {0.21, -5.28},  {-5.11, -10.13}, {-20.48, -7.65}, {-28.68, 16.23},
          {-13.87, 40.95}, {17.95, 55.28}, {54.24, 53.04},  {100.94, 36.19}, {230.38, -50.82}};
}

Points placed(Points points, double scale, double angle, Point3 shift) {
  points = turned(points, {0, 0, 1}, angle);
  for (Point3& point : points) point = scale * point + shift;
  return points;
}

Points turned(Points points, Point3 axis, double angle) {
  for (Point3& p : points)
    p += std::sin(angle) * cross(axis, p) + (1 - std::cos(angle)) * cross(axis, cross(axis, p));
  return points;
}

Points rounded(Points points, double step) {
  for (Point3& p : points)
    p = step * Point3{std::round(p.x / step), std::round(p.y / step), std::round(p.z / step)};
  return points;
}

Points with_noise(Points points, double amplitude, unsigned seed) {
  std::mt19937 random(seed);
  std::uniform_real_distribution<double> noise(-amplitude, amplitude);
  for (Point3& point : points) point += {noise(random), noise(random)};
  return points;
}

}  // namespace fairloft::test
