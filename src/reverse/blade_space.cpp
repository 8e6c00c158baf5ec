#include "reverse/blade_space.h"

namespace fairloft {
namespace {

constexpr int kStartingLines = 16;

}  // namespace

BladeSpace::BladeSpace(FittedWall hub_wall, FittedWall tip_wall, const MeridianMap& map)
    : hub(std::move(hub_wall)),
      tips(std::move(tip_wall)),
      has_cover(map.solids.size() > 1),
      slack_(0.05 * map.raster.cell()) {
  for (const Point2 point : map.raster.contour_of(map.bladed)) {
    ranges_[0].include(hub.wall.place_of(point).x);
    ranges_[1].include(tips.wall.place_of(point).x);
  }
  for (const double along : even_breaks(0, 1, kStartingLines))
    lines_.push_back({meridional(along, 0), meridional(along, 1)});
}

std::array<Jet<Point2>, 2> BladeSpace::line_at(double along) const {
  std::array ends{hub.wall.spline().jet(ranges_[0].at(along)), tips.wall.spline().jet(ranges_[1].at(along))};
  for (size_t k = 0; k < 2; ++k) ends[k].first = ranges_[k].width() * ends[k].first;
  return ends;
}

Point2 BladeSpace::meridional(double along, double span) const {
  const auto [low, high] = line_at(along);
  return mix(low.position, high.position, span);
}

std::optional<Point2> BladeSpace::locate(Point2 point) const {
  constexpr int kMostSteps = 20;
  const auto nearest = std::ranges::min_element(lines_, {}, [&](const std::array<Point2, 2>& line) {
    return distance_to_segment(point, line[0], line[1]);
  });
  Point2 place{static_cast<double>(nearest - lines_.begin()) / kStartingLines,
               share_on_segment(point, (*nearest)[0], (*nearest)[1])};
  for (int step = 0; step < kMostSteps; ++step) {
    const auto [low, high] = line_at(place.x);
    const Point2 gap = point - mix(low.position, high.position, place.y);
    const Point2 along = mix(low.first, high.first, place.y);
    const Point2 across = high.position - low.position;
    if (!(cross(along, across) > 0)) break;
    const Point2 move = (1 / cross(along, across)) * Point2{cross(gap, across), cross(along, gap)};
    place += std::min(1.0, 0.2 / norm(move)) * move;
    if (norm(move) < 1e-4) return place;
  }
  return {};
}

Point2 BladeSpace::scales_at(double along, double span) const {
  const auto [low, high] = line_at(along);
  return {norm(mix(low.first, high.first, span)), mix(low.position.y, high.position.y, span)};
}

}  // namespace fairloft
