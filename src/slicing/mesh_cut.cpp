#include "slicing/mesh_cut.h"

#include <map>
#include <set>

#include "geometry/polygon.h"

namespace fairloft {
namespace {

using Cut = MeshCutter::Cut;
/// The point below the level and the one above.
using CutEdge = MeshEdge;

void close_up(Cut& cut) {
  cut.points.push_back(cut.points.front());
  cut.edges.push_back(cut.edges.front());
  cut.closed = true;
}

/// Follows the links from `edge`, and uses them up.
std::vector<CutEdge> follow(std::multimap<CutEdge, CutEdge>& links, CutEdge edge) {
  std::vector<CutEdge> chain{edge};
  for (auto link = links.find(edge); link != links.end(); link = links.find(chain.back())) {
    const auto [from, to] = *link;
    links.erase(link);
    auto back = links.lower_bound(to);
    while (back->second != from) ++back;
    links.erase(back);
    chain.push_back(to);
  }
  return chain;
}

/// Joins the nearest two ends of open lines, or the two ends of one, if they are within `reach`.
bool bridge_nearest(std::vector<Cut>& cuts, double reach) {
  const auto end_of = [&](size_t end) {
    return end % 2 == 0 ? cuts[end / 2].points.front() : cuts[end / 2].points.back();
  };
  std::optional<std::pair<size_t, size_t>> best;
  for (size_t a = 0; a < 2 * cuts.size(); ++a) {
    for (size_t b = a + 1; b < 2 * cuts.size() && !cuts[a / 2].closed; ++b) {
      const double gap = norm(end_of(a) - end_of(b));
      if (cuts[b / 2].closed || !(gap < reach)) continue;
      const bool is_stub = a / 2 == b / 2 && polyline_length(cuts[a / 2].points) < 4 * gap;
      if (!is_stub) std::tie(reach, best) = std::pair(gap, std::pair(a, b));
    }
  }
  if (!best) return false;
  const auto [a, b] = *best;
  if (a / 2 == b / 2) {
    close_up(cuts[a / 2]);
    return true;
  }
  const auto join = [&, turns_first = a % 2 == 0, turns_second = b % 2 == 1](auto& first, auto& second) {
    if (turns_first) std::ranges::reverse(first);
    if (turns_second) std::ranges::reverse(second);
    first.insert(first.end(), second.begin(), second.end());
  };
  join(cuts[a / 2].points, cuts[b / 2].points);
  join(cuts[a / 2].edges, cuts[b / 2].edges);
  cuts.erase(cuts.begin() + static_cast<std::ptrdiff_t>(b / 2));
  return true;
}

/// In a sheared facet another edge may be the longest, so a point stays if the cut turns most there.
template <class IsDiagonal>
void drop_diagonals(Cut& cut, IsDiagonal is_diagonal) {
  const std::vector<Point3>& all = cut.points;
  const int last = count_of(all) - 1;
  const int period = cut.closed ? std::max(last, 1) : last + 1;
  const auto bend = [&](int i) {
    const Point3 here = all[wrap(i, period)];
    return unit(all[wrap(i + 1, period)] - here) - unit(here - all[wrap(i - 1, period)]);
  };
  const auto is_slight = [&](int i) {
    const bool is_dent = dot(bend(i), bend(i - 1)) < 0 && dot(bend(i), bend(i + 1)) < 0;
    return norm(bend(i)) < std::max(norm(bend(i - 1)), norm(bend(i + 1))) ||
           (is_dent && norm(bend(i)) < 30 * kDegree);
  };
  Cut kept;
  for (int i = 0; i < period; ++i) {
    const bool is_end = !cut.closed && (i == 0 || i == last);
    if (!is_end && is_diagonal(i) && is_slight(i)) continue;
    kept.points.push_back(all[i]);
    kept.edges.push_back(cut.edges[i]);
  }
  if (kept.points.size() < 3) return;
  if (cut.closed) close_up(kept);
  cut = std::move(kept);
}

}  // namespace

MeshCutter::MeshCutter(const Mesh& mesh, const Levels& levels) : mesh_(mesh), levels_(levels) {
  for (const Point3 point : mesh.points) heights_.push_back(levels.flat(point).z);
}

/// By false position, since a level need not change evenly along an edge.
Point3 MeshCutter::crossing(std::uint32_t below, std::uint32_t above, double level) const {
  constexpr int kSteps = 4;
  std::array<Point3, 2> ends{mesh_.points[below], mesh_.points[above]};
  std::array<double, 2> misses{heights_[below] - level, heights_[above] - level};
  Point3 place;
  for (int step = 0; step < kSteps; ++step) {
    const Point3 point = mix(ends[0], ends[1], misses[0] / (misses[0] - misses[1]));
    place = levels_.flat(point);
    const size_t side = place.z < level ? 0 : 1;
    std::tie(ends[side], misses[side]) = std::pair(point, place.z - level);
  }
  return levels_.lifted({place.x, place.y, level});
}

std::vector<Cut> MeshCutter::at(double level, bool without_diagonals) const {
  constexpr double kWidestHole = 0.02;
  constexpr size_t kMostLines = 200;
  std::multimap<CutEdge, CutEdge> links;
  // Each edge, once for each triangle whose longest it is.
  std::multiset<CutEdge> longest;
  for (const Triangle& triangle : mesh_.triangles) {
    const auto is_below = [&](size_t k) { return heights_[triangle[k]] < level; };
    if (is_below(0) == is_below(1) && is_below(1) == is_below(2)) continue;
    std::array<CutEdge, 3> crossed;
    size_t count = 0;
    for (size_t k = 0; k < 3; ++k) {
      const auto [low, high] = std::ranges::minmax(std::array{triangle[k], triangle[(k + 1) % 3]}, {},
                                                   [&](size_t i) { return heights_[i]; });
      if (heights_[low] < level && heights_[high] >= level) crossed[count++] = {low, high};
    }
    if (count != 2) continue;
    links.insert({{crossed[0], crossed[1]}, {crossed[1], crossed[0]}});
    if (!without_diagonals) continue;
    const auto [a, b, c] = mesh_.corners(triangle);
    for (const CutEdge& edge : {crossed[0], crossed[1]}) {
      if (norm(mesh_.points[edge.first] - mesh_.points[edge.second]) >=
          std::max({norm(a - b), norm(b - c), norm(c - a)}))
        longest.insert(edge);
    }
  }
  std::vector<Cut> cuts;
  Box box;
  while (!links.empty()) {
    const CutEdge start = links.begin()->first;
    std::vector<CutEdge> chain = follow(links, start);
    const std::vector<CutEdge> rest = follow(links, start);
    chain.insert(chain.begin(), rest.rbegin(), rest.rend() - 1);
    Cut& cut = cuts.emplace_back(Cut{{}, chain, chain.front() == chain.back()});
    for (const auto& [below, above] : chain)
      box.include(cut.points.emplace_back(crossing(below, above, level)));
    if (without_diagonals) drop_diagonals(cut, [&](size_t i) { return longest.count(chain[i]) == 2; });
  }
  const auto length = [](const Cut& cut) { return polyline_length(cut.points); };
  std::ranges::sort(cuts, std::greater(), length);
  cuts.resize(std::min(cuts.size(), kMostLines));
  while (bridge_nearest(cuts, kWidestHole * norm(box.high - box.low))) {
  }
  std::ranges::sort(cuts, std::greater(), length);
  const double least = cuts.empty() ? 0 : length(cuts.front()) / 10;
  std::erase_if(cuts, [&](const Cut& cut) { return length(cut) <= least; });
  return cuts;
}

}  // namespace fairloft
