#include "geometry/plane.h"

#include <Eigen/Eigenvalues>

namespace fairloft {
namespace {

Spread weighted_spread(std::span<const Point3> points, const std::vector<double>& weights) {
  Spread spread;
  double total = 0;
  for (size_t i = 0; i < points.size(); ++i) {
    spread.centre += weights[i] * (points[i] - points.front());
    total += weights[i];
  }
  spread.centre = points.front() + (1 / total) * spread.centre;
  Eigen::Matrix3d moments = Eigen::Matrix3d::Zero();
  for (size_t i = 0; i < points.size(); ++i) {
    const Point3 offset = points[i] - spread.centre;
    const Eigen::Vector3d column(offset.x, offset.y, offset.z);
    moments += weights[i] * column * column.transpose();
  }
  const Eigen::Matrix3d axes = Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d>(moments).eigenvectors();
  for (int k = 0; k < 3; ++k) spread.axes[k] = {axes(0, 2 - k), axes(1, 2 - k), axes(2, 2 - k)};
  return spread;
}

}  // namespace

Spline3 Plane::lifted(const Spline2& spline) const {
  Spline3 curve{spline.basis, {}};
  for (const Point2 pole : spline.poles) curve.poles.push_back(lifted(pole));
  return curve;
}

Spread spread_of(std::span<const Point3> points) {
  return weighted_spread(points, std::vector<double>(points.size(), 1));
}

Plane plane_with_normal(Point3 origin, Point3 normal) {
  const auto [largest, first_axis] =
      std::max({std::pair(normal.z, Point3{1, 0, 0}), std::pair(normal.x, Point3{0, 1, 0}),
                std::pair(normal.y, Point3{0, 0, 1})},
               [](const auto& a, const auto& b) { return std::abs(a.first) < std::abs(b.first); });
  normal = unit(largest < 0 ? -1.0 * normal : normal);
  const Point3 x_axis = unit(first_axis - dot(first_axis, normal) * normal);
  return {origin, x_axis, cross(normal, x_axis)};
}

Plane fit_plane(std::span<const Point3> points) {
  for (const Point3 axis : {Point3{0, 0, 1}, Point3{0, 1, 0}, Point3{1, 0, 0}}) {
    const auto is_level = [&](Point3 point) { return dot(point - points.front(), axis) == 0; };
    if (std::ranges::all_of(points, is_level)) return plane_with_normal(points.front(), axis);
  }
  // Lawson's reweighting leads from least squares toward the least greatest distance.
  constexpr int kRounds = 30;
  std::vector<double> weights(points.size(), 1);
  Plane best;
  double least = HUGE_VAL;
  for (int round = 0; round < kRounds; ++round) {
    const Spread spread = weighted_spread(points, weights);
    const Plane plane = plane_with_normal(spread.centre, spread.axes[2]);
    double greatest = 0;
    for (const Point3 point : points) greatest = std::max(greatest, std::abs(plane.height(point)));
    if (greatest < least) std::tie(least, best) = std::pair(greatest, plane);
    if (greatest == 0) break;
    for (size_t i = 0; i < points.size(); ++i)
      weights[i] *= 0.1 + std::abs(plane.height(points[i])) / greatest;
  }
  return best;
}

}  // namespace fairloft
