#include "reverse/walls.h"

#include "fairloft/error.h"
#include "geometry/polyline.h"
#include "geometry/statistics.h"
#include "reverse/smoothing.h"

namespace fairloft {
namespace {

/// Of a cell: how closely a wall follows points that have no noise.
constexpr double kWallFineness = 0.01;

Wall wall_along(const std::vector<Point2>& stations, double side, double tolerance) {
  constexpr int kSides = 80;
  const Spline2 curve = simplest_curve(stations, tolerance);
  std::vector<Point2> line;
  for (const double t : even_breaks(0, 1, curve.basis.degree() == 1 ? 1 : kSides))
    line.push_back(curve.at(t));
  return {line, line, side, tolerance / 4};
}

/// The heights above a wall of the points near it, by their place along it.
class WallStations {
 public:
  WallStations(const Wall& wall, const Raster& raster, std::span<const PolarPoint> points, double reach,
               int most)
      : wall_(wall) {
    constexpr size_t kMostPoints = 60000;
    const Interval range = wall.given_range();
    const int steps = static_cast<int>(range.width() / raster.cell()) + 1;
    Raster::Mask near(raster.size());
    for (const Point2 point : wall.polyline(range.low, range.high, 2 * steps))
      near[raster.index_of(point)] = 1;
    near = raster.grown(near, reach / raster.cell() + 1);
    std::vector<Point2> taken;
    for (const PolarPoint& point : points) {
      if (near[raster.index_of(point.at)] != 0) taken.push_back(point.at);
    }
    heights.resize(std::clamp(std::min(steps / 2, count_of(taken) / 40), 4, most));
    for (size_t i = 0; i < taken.size(); i += taken.size() / kMostPoints + 1) {
      const Point2 place = wall.place_of(taken[i]);
      const double share = range.share_of(place.x);
      if (share > 0 && share < 1 && std::abs(place.y) < reach)
        heights[static_cast<size_t>(share * count_of(heights))].push_back(place.y);
    }
  }

  /// Through the height that `measure` gives each station, if it gives one, and over the same range.
  [[nodiscard]] Wall moved(const std::function<std::optional<double>(std::vector<double>)>& measure,
                           double least_tolerance) const {
    std::vector<Point2> found;
    for (int k = 0; k < count_of(heights); ++k) {
      if (const std::optional<double> height = heights[k].size() < 5 ? std::nullopt : measure(heights[k]))
        found.push_back({wall_.given_range().at((k + 0.5) / count_of(heights)), *height});
    }
    if (found.size() < 3) throw Error("too few points lie on the hub or on the tips of the blades");
    std::vector<double> jumps;
    for (size_t k = 2; k < found.size(); ++k)
      jumps.push_back(found[k].y - 2 * found[k - 1].y + found[k - 2].y);
    std::vector<Point2> stations{wall_.at(wall_.given_range().low, found.front().y)};
    for (const Point2 place : found) stations.push_back(wall_.at(place.x, place.y));
    stations.push_back(wall_.at(wall_.given_range().high, found.back().y));
    return wall_along(stations, wall_.side(), std::max(least_tolerance, noise_of(jumps)));
  }

  std::vector<std::vector<double>> heights;

 private:
  const Wall& wall_;
};

/// The way of the hub as it shows from a point, in which near parts count most.
Point2 hub_heading_from(const std::vector<Point2>& hub, Point2 point) {
  Point2 sum;
  for (size_t i = 1; i < hub.size(); ++i) sum += (1 / power<3>(norm(hub[i] - point))) * (hub[i] - hub[i - 1]);
  return unit(sum);
}

/// The part of the blades' outline that runs back along the hub, in the hub's direction. Where there are
/// corners, it rather ends in those. `span` is the outline's greatest height.
std::vector<Point2> stretch_along(const Wall& hub, const MeridianMap& map, std::vector<Point2> contour,
                                  double span) {
  constexpr int kLook = 5;
  const std::vector<Point2> line = hub.polyline(hub.given_range().low, hub.given_range().high, 100);
  const auto from_middle = [&](Point2 point) { return norm(point - line[line.size() / 2]); };
  std::rotate(contour.begin(), std::ranges::min_element(contour, {}, from_middle), contour.end());
  const double lowest = std::min(span / 2, std::max(0.04 * span, map.strip + 2 * map.raster.cell()));
  std::tuple<double, int, int> best;
  double sum = 0;
  for (int i = kLook, start = i; i + kLook < count_of(contour); ++i) {
    const auto [before, after] = std::pair(contour[i] - contour[i - kLook], contour[i + kLook] - contour[i]);
    const double height = hub.place_of(contour[i]).y;
    const double turn = height > lowest + kLook * map.raster.cell() ? -angle_between(before, after) : 0;
    const double corner = 0.3 * span / map.raster.cell() * std::clamp(turn - 15 * kDegree, 0.0, 1.2);
    if (sum < corner) std::tie(sum, start) = std::pair(corner, i);
    sum += height < lowest ? -1 : dot(unit(before + after), hub_heading_from(line, contour[i])) - 0.65;
    if (i > start + 2 * kLook) best = std::max(best, {sum + corner, start, i + 1});
  }
  return {contour.begin() + std::get<1>(best), contour.begin() + std::get<2>(best)};
}

/// Cuts the ends off as far as they bend quickly toward the hub. Nothing may be left.
std::vector<Point2> without_round_ends(std::vector<Point2> line, double span_in_cells) {
  const int look = std::max(4, std::min(static_cast<int>(0.1 * span_in_cells), count_of(line) / 5));
  const double limit = 8 * kDegree + 0.3 / look;
  for (const double way : {-1.0, 1.0}) {
    int first = 0;
    const auto step = [&](int from) { return line[from + look] - line[from]; };
    while (first + 2 * look < count_of(line) && way * angle_between(step(first), step(first + look)) > limit)
      ++first;
    if (first + 2 * look >= count_of(line)) return {};
    // The contour itself rounds a sharp corner off.
    line.erase(line.begin(), line.begin() + first + std::min(2, look / 4));
    std::ranges::reverse(line);
  }
  return line;
}

/// Just under the outermost points: a cylinder on an axial hub, and else parallel to the hub.
Wall line_over(const Wall& hub, const MeridianMap& map, std::span<const PolarPoint> points, double noise) {
  const Interval range = hub.given_range();
  Point2 along = unit(hub.at(range.high) - hub.at(range.low));
  if (std::abs(along.y) < 0.5) along = {std::copysign(1.0, along.x), 0};
  const Point2 up = hub.side() * left_of(along);
  const Raster::Mask near = map.raster.grown(map.bladed, 1);
  std::vector<double> heights;
  Interval reach = Interval::empty();
  for (const PolarPoint& point : points) {
    if (near[map.raster.index_of(point.at)] == 0) continue;
    heights.push_back(dot(point.at, up));
    reach.include(dot(point.at, along));
  }
  const double top = quantile(heights, 0.9997) - noise;
  const std::vector<Point2> line{reach.low * along + top * up, reach.high * along + top * up};
  return {line, line, -hub.side(), 0};
}

}  // namespace

FittedWall fit_wall(const std::vector<Point2>& rough, double side, const MeridianMap& map,
                    std::span<const PolarPoint> points, double noise) {
  constexpr int kRounds = 3;
  constexpr int kMostStations = 150;
  const double cell = map.raster.cell();
  FittedWall fit{wall_along(rough, side, cell / 2)};
  double reach = std::max(2 * cell, 3 * noise);
  for (int round = 0; round < kRounds; ++round) {
    const WallStations stations(fit.wall, map.raster, points, reach, kMostStations);
    std::vector<double> scatters;
    for (std::vector<double> heights : stations.heights) {
      const double middle = quantile(heights, 0.5);
      for (double& height : heights) height -= middle;
      if (heights.size() >= 5) scatters.push_back(noise_of(heights));
    }
    fit.scatter = quantile(scatters, 0.7);
    const auto median = [](std::vector<double> heights) { return quantile(std::move(heights), 0.5); };
    fit.wall = stations.moved(median, std::max(fit.scatter / 4, kWallFineness * cell));
    reach = std::min(std::max(4 * fit.scatter, reach / 2), map.strip + cell);
  }
  return fit;
}

FittedWall fit_tips(const Wall& hub, const MeridianMap& map, std::span<const PolarPoint> points,
                    double noise) {
  constexpr int kMostStations = 60;
  const double cell = map.raster.cell();
  const std::vector<Point2> contour = map.raster.contour_of(map.bladed);
  double span = 0;
  Interval reach = Interval::empty();
  for (const Point2 point : contour) {
    span = std::max(span, hub.place_of(point).y);
    reach.include(hub.place_of(point).x);
  }
  const std::vector<Point2> stretch = stretch_along(hub, map, contour, span);
  const std::vector<Point2> rough = without_round_ends(stretch, span / cell);
  if (2 * rough.size() <= stretch.size() || count_of(rough) * cell < 0.3 * std::min(reach.width(), span))
    return {line_over(hub, map, points, noise), noise};
  FittedWall fit{wall_along(rough, -hub.side(), 0.7 * cell), noise};
  // The face at the tip is the outermost layer of points. Heights count toward the hub.
  const auto outermost = [&](std::vector<double> heights) {
    std::ranges::sort(heights);
    const double top = heights[noise > kWallFineness * cell ? 2 : 0];
    std::erase_if(heights, [&](double height) { return height > top + 4 * noise; });
    return quantile(heights, 0.5);
  };
  for (int round = 0; round < 2; ++round) {
    fit.wall = WallStations(fit.wall, map.raster, points, 2.5 * cell + 3 * noise, kMostStations)
                   .moved(outermost, std::max(noise / 3, 2 * kWallFineness * cell));
  }
  std::vector<double> tops;
  for (const std::vector<double>& heights :
       WallStations(fit.wall, map.raster, points, 2.5 * cell, kMostStations).heights) {
    if (heights.size() >= 5) tops.push_back(outermost(heights));
  }
  fit.scatter = std::hypot(noise, noise_of(tops));
  return fit;
}

}  // namespace fairloft
