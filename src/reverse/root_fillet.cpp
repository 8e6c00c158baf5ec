#include "reverse/root_fillet.h"

namespace fairloft {
namespace {

double distance_to_corner(const RootPoint& point, double radius) {
  const double a = radius - point.off_hub;
  const double b = radius - point.off_blade;
  const double c = point.cosine;
  if (a < c * b) return point.off_blade;
  if (b < c * a) return point.off_hub;
  if (radius == 0) return std::min(std::abs(point.off_hub), std::abs(point.off_blade));
  return radius - std::sqrt((a * a + b * b - 2 * a * b * c) / (1 - c * c));
}

}  // namespace

RootPoint root_point(const BladeNet& net, const BladeSpace& space, const BladePoint& point,
                     const BladeNet::Foot& foot) {
  constexpr double kStep = 0.01;
  const Axis axis;
  const auto at = [&](double share, double span) {
    return space.point(net.at(foot.span, share, span), span, axis);
  };
  const Point3 here = at(foot.share, point.span);
  const Point3 offset = space.point(point.place, point.span, axis) - here;
  Point3 normal =
      unit(cross(at(foot.share + kStep, point.span) - here, at(foot.share, point.span + kStep) - here));
  if (dot(normal, offset) * foot.distance < 0) normal = -1 * normal;
  const Point2 up = space.hub.wall.normal(space.hub.wall.place_of(axis.meridional(here)).x);
  return {dot(offset, normal), point.height,
          std::clamp(dot(normal, axis.point(up, point.place.y)), -0.95, 0.95)};
}

double fillet_radius(std::span<const RootPoint> points, double scatter) {
  constexpr size_t kFewest = 30;
  if (points.size() < kFewest) return 0;
  const auto cost = [&](const RootPoint& point, double radius) {
    const double own =
        radius == 0 ? std::min(point.off_hub, std::abs(point.off_blade)) : distance_to_corner(point, radius);
    return std::log1p(power<2>(own / (2 * scatter)));
  };
  const auto total = [&](double radius) {
    double sum = 0;
    for (const RootPoint& point : points) sum += cost(point, radius);
    return sum;
  };
  const double highest = std::ranges::max(points, {}, &RootPoint::off_hub).off_hub;
  std::pair best(total(0), 0.0);
  const Interval logs{std::log(4 * scatter), std::log(std::max(highest, 4 * scatter))};
  for (const double log : even_breaks(logs.low, logs.high, 60))
    best = std::min(best, {total(std::exp(log)), std::exp(log)});
  for (const double step : {0.04, 0.02, 0.01, 0.005, 0.0025}) {
    for (const double radius : {best.second * (1 - step), best.second * (1 + step)})
      best = std::min(best, {total(radius), radius});
  }
  Point2 costs;
  size_t count = 0;
  for (const RootPoint& point : points) {
    if (!point.is_under_fillet(best.second)) continue;
    costs += {cost(point, 0), cost(point, best.second)};
    ++count;
  }
  return count >= kFewest && costs.y < 0.6 * costs.x ? best.second : 0;
}

}  // namespace fairloft
