#include "reverse/body_outline.h"

#include "fairloft/error.h"
#include "geometry/neighbours.h"
#include "geometry/polyline.h"
#include "geometry/statistics.h"

namespace fairloft {
namespace {

std::vector<Point3> in_space(const std::vector<Point2>& points) {
  std::vector<Point3> lifted;
  for (const Point2 point : points) lifted.push_back({point.x, point.y});
  return lifted;
}

/// The solid's contour, moved onto the points beside it. It repeats its first point, which is a far corner.
std::vector<Point2> measured_contour(const MeridianMap& map, const MeridianMap::Solid& solid,
                                     std::span<const PolarPoint> points) {
  constexpr size_t kMostPoints = 200000;
  const Raster& raster = map.raster;
  const std::vector<Point2> contour = raster.contour_of(raster.shrunk(raster.grown(solid.mask, 2), 2));
  std::vector<Point3> stations;
  for (size_t i = 0; i < contour.size(); i += 2) stations.push_back({contour[i].x, contour[i].y});
  const Neighbours neighbours(stations);
  std::vector<std::array<std::vector<double>, 2>> near(stations.size());
  for (size_t i = 0; i < points.size(); i += points.size() / kMostPoints + 1) {
    const Point2 at = points[i].at;
    if (map.revolved[raster.index_of(at)] == 0) continue;
    const Neighbours::Found found = neighbours.nearest({at.x, at.y}, 1);
    if (found.reach() > 3.5 * raster.cell()) continue;
    near[found.indices[0]][0].push_back(at.x);
    near[found.indices[0]][1].push_back(at.y);
  }
  const std::vector<float> distances = raster.distances_to(map.revolved);
  std::vector<Point2> chain;
  for (size_t k = 0; k < stations.size(); ++k) {
    const Point2 own{stations[k].x, stations[k].y};
    if (own.y < 0.3 * raster.cell()) {
      chain.push_back({own.x, 0});
    } else if (near[k][0].size() >= 3) {
      chain.push_back({quantile(near[k][0], 0.5), quantile(near[k][1], 0.5)});
    } else if (distances[raster.index_of(own)] > 4 && own.y > 6 * raster.cell()) {
      chain.push_back(own);
    }
  }
  if (chain.size() < 8) throw Error("too few points lie on its hub");
  std::rotate(chain.begin(), chain.begin() + static_cast<std::ptrdiff_t>(far_pair(chain).first), chain.end());
  chain.push_back(chain.front());
  return chain;
}

/// The line of one side of the section.
struct OutlineSide {
  std::span<const Point2> chain;
  Point2 start;
  Point2 end;
  /// Whether it runs exactly along the axis or across it.
  bool is_square = false;

  [[nodiscard]] Point2 heading() const { return unit(end - start); }
  [[nodiscard]] Point2 foot_of(Point2 point) const {
    return start + dot(point - start, heading()) * heading();
  }
};

OutlineSide side_through(std::span<const Point2> chain, double cell) {
  if (chain.size() < 6) return {chain, chain.front(), chain.back(), chain.front().y + chain.back().y == 0};
  // The ends round the corners off.
  const std::span<const Point2> inner = chain.subspan(1, chain.size() - 2);
  const Spread spread = spread_of(in_space({inner.begin(), inner.end()}));
  Point2 centre{spread.centre.x, spread.centre.y};
  Point2 heading{spread.axes[0].x, spread.axes[0].y};
  std::vector<double> offsets;
  for (const Point2 point : inner) offsets.push_back(cross(heading, point - centre));
  const double slack = std::max(4 * noise_of(offsets), 0.1 * cell) / norm(chain.back() - chain.front());
  const bool is_square = std::min(std::abs(heading.x), std::abs(heading.y)) < std::min(slack, 0.05);
  if (is_square) {
    heading = {std::round(heading.x), std::round(heading.y)};
    double Point2::*const across = heading.x == 0 ? &Point2::x : &Point2::y;
    offsets.clear();
    for (const Point2 point : inner) offsets.push_back(point.*across);
    centre.*across = quantile(offsets, 0.5);
  }
  const auto foot = [&](Point2 point) { return centre + dot(point - centre, heading) * heading; };
  return {chain, foot(chain.front()), foot(chain.back()), is_square};
}

std::optional<Point2> corner_between(const OutlineSide& a, const OutlineSide& b, double reach) {
  const double sine = cross(a.heading(), b.heading());
  if (std::abs(sine) < 0.3) return {};
  Point2 corner = a.end + (cross(b.start - a.end, b.heading()) / sine) * a.heading();
  if (b.is_square)
    (b.start.x == b.end.x ? corner.x : corner.y) = b.start.x == b.end.x ? b.start.x : b.start.y;
  return norm(corner - a.end) < reach && norm(corner - b.start) < reach ? std::optional(corner)
                                                                        : std::nullopt;
}

/// Few sides that follow the chain within half a cell, and meet in sharp corners.
std::vector<Point2> polygon_of(const std::vector<Point2>& chain, double cell) {
  constexpr double kCornerReach = 9;
  const std::vector<int> kept = thin_out<Point2>(chain, 0.4 * cell, HUGE_VAL);
  std::vector<OutlineSide> sides;
  for (size_t k = 1; k < kept.size(); ++k)
    sides.push_back(side_through(std::span(chain).subspan(kept[k - 1], kept[k] - kept[k - 1] + 1), cell));
  for (int k = count_of(sides) - 1; k >= 0 && sides.size() > 4; --k) {
    const auto side = [&](int step) { return sides[wrap(k + step, count_of(sides))]; };
    // A corner falls between two stations, and so looks chamfered.
    const auto is_on_others = [&](Point2 point) {
      return std::min(norm(point - side(-1).foot_of(point)), norm(point - side(1).foot_of(point))) <
             0.7 * cell;
    };
    if (norm(side(0).end - side(0).start) < kCornerReach * cell &&
        corner_between(side(-1), side(1), kCornerReach * cell) &&
        std::ranges::all_of(side(0).chain, is_on_others))
      sides.erase(sides.begin() + k);
  }
  std::vector<Point2> polygon;
  for (int k = 0; k < count_of(sides); ++k) {
    const OutlineSide& a = sides[wrap(k - 1, count_of(sides))];
    const OutlineSide& b = sides[k];
    const Point2 middle = mix(a.end, b.start, a.is_square == b.is_square ? 0.5 : (a.is_square ? 0 : 1));
    polygon.push_back(corner_between(a, b, kCornerReach * cell).value_or(middle));
    polygon.back().y = std::max(polygon.back().y, 0.0);
  }
  return polygon;
}

/// A polygon in short steps.
struct Walk {
  std::vector<Point2> points;
  std::vector<bool> is_vertex;
  std::vector<bool> is_sharp;
  std::vector<int> roots;

  [[nodiscard]] int index(int i) const { return wrap(i, count_of(points)); }
  [[nodiscard]] Point2 step(int from, int to) const { return points[index(to)] - points[index(from)]; }
};

Walk walk_round(const std::vector<Point2>& polygon, const std::vector<Point2>& roots, double cell, int look) {
  Walk walk;
  for (size_t k = 0; k < polygon.size(); ++k) {
    const Point2 next = polygon[(k + 1) % polygon.size()];
    const int steps = std::max(1, static_cast<int>(norm(next - polygon[k]) / cell));
    for (int i = 0; i < steps; ++i) {
      walk.points.push_back(mix(polygon[k], next, static_cast<double>(i) / steps));
      walk.is_vertex.push_back(i == 0);
    }
  }
  for (int i = 0; i < count_of(walk.points); ++i) {
    // Facets make corners too, which do not show from afar.
    const auto turn = [&](int steps) {
      return angle_apart(walk.step(i - steps, i), walk.step(i, i + steps));
    };
    walk.is_sharp.push_back(walk.is_vertex[i] && turn(3) > 55 * kDegree && turn(look) > 45 * kDegree);
  }
  walk.roots.resize(walk.points.size());
  const std::vector<Point3> lifted = in_space(walk.points);
  const Neighbours neighbours(lifted);
  for (const Point2 root : roots) ++walk.roots[neighbours.nearest({root.x, root.y}, 1).indices[0]];
  return walk;
}

/// The first and the last step with roots, between those two sharp corners that have the most.
std::pair<int, int> rooted_stretch(const Walk& walk) {
  const int count = count_of(walk.points);
  auto start = static_cast<int>(std::ranges::find(walk.is_sharp, true) - walk.is_sharp.begin());
  if (start == count)
    start = static_cast<int>(std::ranges::min_element(walk.points, {}, &Point2::y) - walk.points.begin());
  std::vector<int> best;
  std::vector<int> rooted;
  for (int i = start + 1; i <= start + count; ++i) {
    if (walk.is_sharp[walk.index(i)] || i == start + count) {
      if (rooted.size() > best.size()) best = rooted;
      rooted.clear();
    } else if (walk.roots[walk.index(i)] > 0) {
      rooted.push_back(i);
    }
  }
  if (best.size() < 4) throw Error("its blades stand on no smooth stretch of the hub");
  return {best.front(), best.back()};
}

}  // namespace

BodyOutline outline_of(const MeridianMap& map, const MeridianMap::Solid& solid,
                       std::span<const PolarPoint> points) {
  const double cell = map.raster.cell();
  const Walk walk = walk_round(polygon_of(measured_contour(map, solid, points), cell), solid.roots, cell,
                               static_cast<int>(5 * map.strip / cell));
  const std::pair<int, int> rooted = rooted_stretch(walk);
  // The wall runs on while it is smooth, to leave room for fillets, and to a corner if one is near.
  const auto end_from = [&](int start, int way) {
    const int room = (rooted.second - rooted.first) / 6 + 6;
    const Point2 heading = walk.step(start - 3 * way, start);
    for (int k = 0; k < 3 * room; ++k) {
      const int i = start + way * k;
      if (walk.is_sharp[walk.index(i)] ||
          (walk.is_vertex[walk.index(i)] &&
           (k >= room || angle_apart(heading, walk.step(i, i + way)) > 20 * kDegree)))
        return i;
    }
    return start + way * room;
  };
  const int first = end_from(rooted.first, -1);
  const int last = end_from(rooted.second, 1);
  BodyOutline outline;
  for (int i = first; i <= last; ++i) outline.wall.push_back(walk.points[walk.index(i)]);
  int others = 0;
  for (int i = last; i <= first + count_of(walk.points); ++i) {
    if (i == last || i == first + count_of(walk.points) || walk.is_vertex[walk.index(i)])
      outline.rest.push_back(walk.points[walk.index(i)]);
    others += walk.roots[walk.index(i)] > 0 ? 1 : 0;
  }
  outline.has_other_roots = others > 10;
  return outline;
}

}  // namespace fairloft
