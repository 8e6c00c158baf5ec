#include "slicing/layers.h"

#include <map>

#include "geometry/neighbours.h"
#include "geometry/polygon.h"
#include "geometry/polyline.h"
#include "geometry/statistics.h"
#include "slicing/clusters.h"
#include "slicing/node_grid.h"
#include "slicing/source.h"

namespace fairloft {
namespace {

using Groups = std::vector<std::vector<Point3>>;

constexpr size_t kFewestInLayer = 8;

size_t total_of(const Groups& groups) {
  size_t total = 0;
  for (const std::vector<Point3>& group : groups) total += group.size();
  return total;
}

void drop_small(Groups& groups) {
  size_t largest = 0;
  for (const std::vector<Point3>& group : groups) largest = std::max(largest, group.size());
  std::erase_if(groups,
                [&](const auto& group) { return group.size() < std::max(kFewestInLayer, largest / 20); });
}

/// A curve fills cubes in proportion to their number along a side, and a surface to its square.
bool is_curve(const std::vector<Point3>& points) {
  constexpr int kCubes = 80;
  return one_per_cube(points, extent(points) / kCubes).size() < 6 * kCubes;
}

/// Groups whose levels differ far more between them than within one.
template <class Level>
Groups groups_by_level(std::vector<Point3> points, Level level) {
  constexpr double kLeastGap = 1e-3;
  std::ranges::sort(points, {}, level);
  const size_t margin = points.size() / 50;
  const double gap = kLeastGap * (level(points[points.size() - 1 - margin]) - level(points[margin]));
  Groups groups(1);
  for (const Point3 point : points) {
    if (!groups.back().empty() && level(point) - level(groups.back().back()) > gap) groups.emplace_back();
    groups.back().push_back(point);
  }
  drop_small(groups);
  const auto is_thin = [&](const std::vector<Point3>& group) {
    return level(group[group.size() * 9 / 10]) - level(group[group.size() / 10]) <= gap / 2 &&
           is_curve(group);
  };
  return std::ranges::all_of(groups, is_thin) ? groups : Groups{};
}

struct Link {
  double length;
  size_t from;
  size_t to;
};

/// The longest link that belongs inside a group: the one after which the links between sizeable clusters jump
/// most.
double longest_inner_link(const std::vector<Link>& links, size_t count) {
  constexpr double kLeastJump = 1.8;
  Clusters clusters(count);
  std::vector<double> lengths;
  for (size_t i = 0; i < links.size(); ++i) {
    // The median link stands in where no clusters have met yet.
    if (clusters.join(links[i].from, links[i].to) >= 3 || i == links.size() / 8)
      lengths.push_back(links[i].length);
  }
  for (size_t i = lengths.size() - 1; i > 0 && 2 * lengths[i] > lengths.back(); --i) {
    if (lengths[i] > kLeastJump * lengths[i - 1] && lengths.size() - i < count / kFewestInLayer)
      return std::sqrt(lengths[i] * lengths[i - 1]);
  }
  return kLeastJump * lengths.back();
}

Groups groups_by_gaps(const std::vector<Point3>& points) {
  const Neighbours neighbours(points);
  std::vector<Link> links;
  for (size_t i = 0; i < points.size(); ++i) {
    for (const size_t j : neighbours.nearest(points[i], Neighbours::kMost)) {
      if (j != i) links.push_back({norm(points[i] - points[j]), i, j});
    }
  }
  std::ranges::sort(links, {}, &Link::length);
  const double longest = longest_inner_link(links, points.size());
  Clusters clusters(points.size());
  for (const Link& link : links) {
    if (link.length <= longest) clusters.join(link.from, link.to);
  }
  std::map<size_t, std::vector<Point3>> by_root;
  for (size_t i = 0; i < points.size(); ++i) by_root[clusters.root(i)].push_back(points[i]);
  Groups groups;
  for (auto& [root, group] : by_root) groups.push_back(std::move(group));
  drop_small(groups);
  return groups;
}

/// Sorts the layers along the span. Layers of one blade lie across the line of their centres, not beside each
/// other.
void stack(Groups& layers) {
  std::vector<Point3> centres;
  for (const std::vector<Point3>& layer : layers) centres.push_back(spread_of(layer).centre);
  auto [first, last] = far_pair(centres);
  if (norm(centres[first]) > norm(centres[last])) std::swap(first, last);
  const Point3 span = centres[last] - centres[first];
  std::ranges::sort(layers, {}, [&](const auto& layer) { return dot(spread_of(layer).centre, span); });
  double path = 0;
  for (size_t j = 1; j < layers.size(); ++j)
    path += norm(spread_of(layers[j]).centre - spread_of(layers[j - 1]).centre);
  if (path > 2 * norm(span)) refuse_several_blades(0);
}

/// Those of the points that lie in one plane, if nearly all do.
std::vector<Point3> flat_part(const std::vector<Point3>& points) {
  constexpr double kThickest = 2e-3;
  std::vector<Point3> kept = points;
  for (const double share : {0.95, 1.0}) {
    const Spread spread = spread_of(kept);
    const auto height = [&](Point3 point) { return std::abs(dot(point - spread.centre, spread.axes[2])); };
    std::vector<double> heights;
    for (const Point3 point : points) heights.push_back(height(point));
    const double limit = share < 1 ? quantile(heights, share) : kThickest * extent(kept);
    kept.clear();
    std::ranges::copy_if(points, std::back_inserter(kept),
                         [&](Point3 point) { return height(point) <= limit; });
  }
  return 20 * kept.size() >= 19 * points.size() ? kept : std::vector<Point3>{};
}

}  // namespace

Layers find_layers(const std::vector<Point3>& points) {
  constexpr size_t kMostPoints = 30000;
  const std::vector<Point3> few = sample_of(points, 4 * kMostPoints);
  const auto result = [&](Groups layers, size_t of) {
    stack(layers);
    const size_t strays = of - total_of(layers);
    return Layers{std::move(layers), strays};
  };
  if (const std::vector<Point3> flat = flat_part(few); !flat.empty()) return result({flat}, few.size());
  if (points.size() <= 10 * kMostPoints) {
    const std::vector<Point3> nodes = one_per_cube(points, 1e-7 * extent(points));
    if (Groups rings = rings_of_grid(nodes); !rings.empty()) {
      if (norm(spread_of(rings.front()).centre) > norm(spread_of(rings.back()).centre))
        std::ranges::reverse(rings);
      const size_t strays = nodes.size() - total_of(rings);
      return {std::move(rings), strays, true};
    }
  }
  for (const Point3 direction : kAxes) {
    for (const auto part : {&Point2::x, &Point2::y}) {
      const Axis axis(direction);
      const Groups layers = groups_by_level(few, [&](Point3 point) { return axis.meridional(point).*part; });
      if (10 * total_of(layers) > 9 * few.size()) return result(layers, few.size());
    }
  }
  const std::vector<Point3> thinned =
      few.size() > kMostPoints ? sample_of(few, kMostPoints) : one_per_cube(few, 1e-7 * extent(few));
  const Groups groups = groups_by_gaps(thinned);
  if (10 * total_of(groups) > 9 * thinned.size() && std::ranges::all_of(groups, is_curve))
    return result(groups, thinned.size());
  return {};
}

}  // namespace fairloft
