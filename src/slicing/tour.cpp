#include "slicing/tour.h"

#include <numeric>

#include "geometry/polygon.h"
#include "geometry/polyline.h"
#include "geometry/statistics.h"

namespace fairloft {
namespace {

/// The shortest trip that goes from one end of the chord to the other and back without turning round.
std::vector<size_t> out_and_back(const std::vector<Point3>& points) {
  const auto [first, last] = far_pair(points);
  const Point3 chord = points[last] - points[first];
  std::vector<size_t> sorted(points.size());
  std::iota(sorted.begin(), sorted.end(), 0);
  std::ranges::stable_sort(sorted, {}, [&](size_t i) { return dot(points[i], chord); });
  const auto gap = [&](size_t i, size_t j) { return norm(points[sorted[i]] - points[sorted[j]]); };
  // lengths[i]: of the two shortest paths over all points so far, one of which ends at i and one at the
  // latest.
  std::vector<double> lengths{gap(0, 1)};
  std::vector<size_t> joined_to(sorted.size() + 1, 0);
  for (size_t next = 2; next <= sorted.size(); ++next) {
    const size_t target = std::min(next, sorted.size() - 1);
    double least = HUGE_VAL;
    for (size_t i = 0; i < lengths.size(); ++i) {
      if (const double length = lengths[i] + gap(i, target); length < least)
        std::tie(least, joined_to[next]) = std::pair(length, i);
      lengths[i] += gap(next - 1, target);
    }
    lengths.push_back(least);
  }
  std::array<std::vector<size_t>, 2> sides;
  size_t side = 0;
  for (size_t i = sorted.size() - 1, other = joined_to.back(); i > 0; --i) {
    sides[side].push_back(sorted[i]);
    if (other + 1 == i) std::tie(side, other) = std::pair(1 - side, joined_to[i]);
  }
  sides[0].push_back(sorted[0]);
  sides[0].insert(sides[0].end(), sides[1].rbegin(), sides[1].rend());
  return sides[0];
}

/// Reverses stretches and moves single points while that shortens the trip, as a side that curls back needs.
bool shorten(std::vector<size_t>& tour, const std::vector<Point3>& points) {
  const int count = count_of(tour);
  const auto gap = [&](int i, int j) {
    return norm(points[tour[wrap(i, count)]] - points[tour[wrap(j, count)]]);
  };
  const auto is_gain = [](double before, double after) { return after < (1 - 1e-9) * before; };
  bool changed = false;
  std::vector<double> sides(count);
  const auto measure = [&] {
    for (int i = 0; i < count; ++i) sides[i] = gap(i, i + 1);
  };
  measure();
  for (int i = 0; i < count; ++i) {
    for (int j = 0; j < count; ++j) {
      // Neither change gains if its new link alone is longer than all that it replaces.
      const Point3 offset = points[tour[i]] - points[tour[j]];
      if (dot(offset, offset) > power<2>(sides[i > 0 ? i - 1 : count - 1] + sides[i] + sides[j])) continue;
      if (wrap(j - i + 1, count) < 2) continue;
      const double link = gap(i, j);
      if (j > i + 1 && is_gain(gap(i, i + 1) + gap(j, j + 1), link + gap(i + 1, j + 1))) {
        std::reverse(tour.begin() + i + 1, tour.begin() + j + 1);
      } else if (is_gain(gap(i - 1, i) + gap(i, i + 1) + gap(j, j + 1),
                         gap(i - 1, i + 1) + link + gap(i, j + 1))) {
        const size_t moved = tour[i];
        tour.erase(tour.begin() + i);
        tour.insert(tour.begin() + (j < i ? j + 1 : j), moved);
      } else {
        continue;
      }
      changed = true;
      measure();
    }
  }
  return changed;
}

/// For each point, the one next to it on the way to `root` in the shortest tree that joins them all. Then
/// the point whose way is longest.
std::pair<std::vector<size_t>, size_t> shortest_tree(const std::vector<Point3>& points, size_t root) {
  std::vector<size_t> parents(points.size(), root);
  std::vector<double> gaps(points.size(), HUGE_VAL);
  std::vector<double> ways(points.size(), -1);
  ways[root] = 0;
  for (size_t joined = 1, last = root; joined < points.size(); ++joined) {
    size_t next = root;
    for (size_t i = 0; i < points.size(); ++i) {
      if (ways[i] >= 0) continue;
      if (const double gap = norm(points[i] - points[last]); gap < gaps[i])
        std::tie(gaps[i], parents[i]) = std::pair(gap, last);
      if (gaps[i] < gaps[next]) next = i;
    }
    ways[next] = ways[parents[next]] + gaps[next];
    last = next;
  }
  return {parents, std::ranges::max_element(ways) - ways.begin()};
}

}  // namespace

std::vector<size_t> order_round(const std::vector<Point3>& points) {
  constexpr int kMostPasses = 30;
  std::vector<size_t> tour = out_and_back(points);
  for (int pass = 0; pass < kMostPasses && shorten(tour, points); ++pass) {
  }
  return tour;
}

std::vector<size_t> longest_path(const std::vector<Point3>& points) {
  const size_t start = shortest_tree(points, 0).second;
  const auto [parents, end] = shortest_tree(points, start);
  std::vector<size_t> path{end};
  while (path.back() != start) path.push_back(parents[path.back()]);
  return path;
}

std::optional<std::vector<size_t>> order_along(const std::vector<Point3>& points) {
  constexpr double kLeastGap = 0.15;
  const std::vector<size_t> path = longest_path(points);
  if (path.size() < points.size()) return std::nullopt;
  double length = 0;
  double longest = 0;
  size_t sharp_turns = 0;
  for (size_t i = 1; i < path.size(); ++i) {
    const Point3 step = points[path[i]] - points[path[i - 1]];
    length += norm(step);
    longest = std::max(longest, norm(step));
    // The shortest line through a thin blade's points zigzags between its sides.
    if (i > 1 && angle_apart(step, points[path[i - 1]] - points[path[i - 2]]) > 30 * kDegree) ++sharp_turns;
  }
  const double gap = norm(points[path.front()] - points[path.back()]);
  if (gap < kLeastGap * length || gap < 2.5 * longest || 4 * sharp_turns > path.size()) return std::nullopt;
  return path;
}

void open_at_widest_gap(std::vector<Point3>& loop) {
  const auto step_to = [&](int i) { return norm(loop[i] - loop[wrap(i - 1, count_of(loop))]); };
  int widest = 0;
  for (int i = 1; i < count_of(loop); ++i) widest = step_to(i) > step_to(widest) ? i : widest;
  std::rotate(loop.begin(), loop.begin() + widest, loop.end());
}

bool holds_several_loops(const std::vector<Point3>& points) {
  constexpr size_t kFewestInLoop = 8;
  const std::vector<size_t> parents = shortest_tree(points, 0).first;
  std::vector<size_t> sizes(points.size());
  std::vector<double> links;
  for (size_t i = 0; i < points.size(); ++i) {
    links.push_back(norm(points[i] - points[parents[i]]));
    for (size_t j = i; j != 0; j = parents[j]) ++sizes[j];
  }
  size_t bridge = 0;
  for (size_t i = 1; i < points.size(); ++i) {
    if (std::min(sizes[i], points.size() - sizes[i]) >= kFewestInLoop && links[i] > links[bridge]) bridge = i;
  }
  if (links[bridge] <= 3 * quantile(links, 0.95)) return false;
  std::vector<Point3> part;
  for (size_t i = 0; i < points.size(); ++i) {
    size_t j = i;
    while (j != 0 && j != bridge) j = parents[j];
    if (j == bridge) part.push_back(points[i]);
  }
  // One side of a section is parted from the other too, but is an open line.
  return !order_along(part);
}

size_t drop_spikes(std::vector<Point3>& loop) {
  const size_t before = loop.size();
  const auto turn = [&](int i) {
    const Point3 point = loop[wrap(i, count_of(loop))];
    return unit(loop[wrap(i + 1, count_of(loop))] - point) - unit(point - loop[wrap(i - 1, count_of(loop))]);
  };
  // At an edge of the blade the neighbours turn the same way; beside a spike, both turn back.
  for (int i = count_of(loop) - 1; i >= 0; --i) {
    const Point3 way = unit(turn(i));
    if (norm(turn(i)) > 0.8 && std::max(dot(turn(i - 1), way), dot(turn(i + 1), way)) < -0.3)
      loop.erase(loop.begin() + i);
  }
  return before - loop.size();
}

double scatter_of(const std::vector<Point3>& points) {
  const std::vector<double> shares = length_shares(points);
  std::vector<double> misses;
  for (int i = 2; i + 2 < count_of(points); ++i) {
    Point3 miss = points[i];
    double gain = 1;
    for (const int j : {i - 2, i - 1, i + 1, i + 2}) {
      double weight = 1;
      for (const int k : {i - 2, i - 1, i + 1, i + 2})
        weight *= k == j ? 1 : (shares[i] - shares[k]) / (shares[j] - shares[k]);
      miss += -weight * points[j];
      gain += weight * weight;
    }
    if (std::isfinite(gain)) misses.push_back(norm(miss) / std::sqrt(gain));
  }
  return noise_of(misses);
}

}  // namespace fairloft
