#include "slicing/node_grid.h"

#include <algorithm>
#include <numeric>
#include <optional>
#include <unordered_set>

#include "geometry/neighbours.h"
#include "geometry/polygon.h"

namespace fairloft {
namespace {

using Ring = std::vector<std::uint32_t>;

/// Finds one ring by following its nodes, and then each next ring as a near copy of the one before.
class GridReader {
 public:
  explicit GridReader(const std::vector<Point3>& nodes) : nodes_(nodes), neighbours_(nodes) {}

  /// Empty unless a smooth line with few corners leads from `first` over `second` back to `first`.
  [[nodiscard]] Ring ring_from(std::uint32_t first, std::uint32_t second) const {
    constexpr int kMostCorners = 8;
    constexpr size_t kFewestNodes = 12;
    constexpr double kLongestHop = 4;
    Ring ring{first, second};
    std::unordered_set<std::uint32_t> passed{second};
    for (int corners = 0, swerves = 0, smooth = 0; corners <= kMostCorners;) {
      const Point3 here = nodes_[ring.back()];
      const Point3 step = here - nodes_[ring[ring.size() - 2]];
      const Point3 before = smooth > 0 ? nodes_[ring[ring.size() - 2]] - nodes_[ring[ring.size() - 3]] : step;
      const auto is_free = [&](std::uint32_t i) {
        return i == first ? ring.size() >= kFewestNodes : !passed.contains(i);
      };
      std::optional<std::uint32_t> next = ahead_of(here, step, before, is_free);
      smooth = next ? smooth + 1 : 0;
      if (!next) {
        ++corners;
        next = nearest_of(here, is_free);
      }
      if (!next || norm(nodes_[*next] - here) > kLongestHop * std::max(norm(step), norm(before))) return {};
      if (*next == first) return doubles_back(ring) ? Ring{} : ring;
      // Among scattered points there is always a way on, but it staggers.
      if (angle_apart(unit(nodes_[*next] - here) - unit(step), unit(step) - unit(before)) > 90 * kDegree &&
          angle_apart(nodes_[*next] - here, step) > 8 * kDegree && ++swerves > 2 * kMostCorners)
        return {};
      passed.insert(ring.emplace_back(*next));
    }
    return {};
  }

  /// All the rings that follow from one, in their order.
  [[nodiscard]] std::vector<Ring> grid_from(Ring seed) {
    // Where the nodes are farthest apart, the one beside a node is plainest.
    const auto room = [&](int i) { return std::min(norm(step_to(seed, i)), norm(step_to(seed, i + 1))); };
    int start = 0;
    for (int i = 1; i < count_of(seed); ++i) start = room(i) > room(start) ? i : start;
    std::rotate(seed.begin(), seed.begin() + start, seed.end());
    is_taken_.assign(nodes_.size(), false);
    for (const std::uint32_t i : seed) is_taken_[i] = true;
    std::vector<Ring> rings{seed};
    for (int side = 0; side < 2; ++side) {
      for (Ring next = ring_after(rings); !next.empty(); next = ring_after(rings)) rings.push_back(next);
      std::ranges::reverse(rings);
    }
    return rings;
  }

  [[nodiscard]] Neighbours::Found around(std::uint32_t node, size_t count) const {
    return neighbours_.nearest(nodes_[node], count);
  }

 private:
  [[nodiscard]] Point3 step_to(const Ring& ring, int i) const {
    return nodes_[ring[wrap(i, count_of(ring))]] - nodes_[ring[wrap(i - 1, count_of(ring))]];
  }

  /// Whether a ring runs to and fro along one open line, so that many of its steps pass over its own nodes.
  [[nodiscard]] bool doubles_back(const Ring& ring) const {
    const std::unordered_set<std::uint32_t> own(ring.begin(), ring.end());
    size_t passes = 0;
    for (size_t i = 1; i < ring.size(); ++i) {
      const Point3 from = nodes_[ring[i - 1]];
      const Point3 to = nodes_[ring[i]];
      const auto is_passed = [&](std::uint32_t node) {
        return node != ring[i - 1] && node != ring[i] && own.contains(node) &&
               distance_to_segment(nodes_[node], from, to) < 0.1 * norm(to - from);
      };
      passes += std::ranges::any_of(neighbours_.nearest(mix(from, to, 0.5), 4), is_passed) ? 1 : 0;
    }
    return 5 * passes > ring.size();
  }

  template <class IsFree>
  [[nodiscard]] std::optional<std::uint32_t> nearest_of(Point3 point, IsFree is_free) const {
    const Neighbours::Found found = neighbours_.nearest(point, Neighbours::kMost);
    const std::uint32_t* node = std::find_if(found.begin(), found.end(), is_free);
    return node == found.end() ? std::nullopt : std::optional(*node);
  }

  /// The node that goes on most smoothly from two steps. A change of direction weighs more than one of pace.
  template <class IsFree>
  [[nodiscard]] std::optional<std::uint32_t> ahead_of(Point3 here, Point3 step, Point3 before,
                                                      IsFree is_free) const {
    const Point3 heading = unit(2 * unit(step) - unit(before));
    const double pace = norm(step) * std::clamp(norm(step) / norm(before), 0.5, 1.2);
    std::optional<std::uint32_t> best;
    double least = 1.2;
    for (const std::uint32_t i : neighbours_.nearest(here + pace * heading, Neighbours::kMost)) {
      if (!is_free(i)) continue;
      const Point3 offset = nodes_[i] - here;
      const double cost = angle_apart(offset, heading) + std::abs(std::log(norm(offset) / pace)) / 2 +
                          std::max(0.0, norm(offset) / norm(step) - 1) / 4;
      if (cost < least) std::tie(least, best) = std::pair(cost, i);
    }
    return best;
  }

  /// Takes the ring beside the last one, if there is one.
  Ring ring_after(const std::vector<Ring>& rings) {
    constexpr size_t kMostTrials = 8;
    const Ring& last = rings.back();
    const Ring& before = rings[rings.size() - std::min<size_t>(2, rings.size())];
    const Point3 start = nodes_[last.front()];
    const Point3 onward = start - nodes_[before.front()];
    std::vector<std::pair<double, std::uint32_t>> trials;
    for (std::uint32_t i = 0; i < nodes_.size(); ++i) {
      const Point3 offset = nodes_[i] - start;
      if (!is_taken_[i] && dot(offset, onward) >= 0.5 * norm(offset) * norm(onward))
        trials.emplace_back(norm(offset), i);
    }
    const size_t count = std::min(kMostTrials, trials.size());
    std::ranges::partial_sort(trials, trials.begin() + static_cast<std::ptrdiff_t>(count));
    for (size_t k = 0; k < count; ++k) {
      const double pace =
          rings.size() > 1 ? dot(nodes_[trials[k].second] - start, onward) / dot(onward, onward) : 0;
      if (Ring ring = copy_of(last, before, std::min(pace, 4.0), trials[k].second); !ring.empty())
        return ring;
    }
    return {};
  }

  /// Takes the ring from `start` whose steps differ from those of `last` by `pace` times what those differ
  /// from the steps of `before`. Empty if there is none.
  Ring copy_of(const Ring& last, const Ring& before, double pace, std::uint32_t start) {
    constexpr double kMostMiss = 0.5;
    const auto expected = [&](int i) {
      return step_to(last, i) + pace * (step_to(last, i) - step_to(before, i));
    };
    Ring ring{start};
    is_taken_[start] = true;
    Point3 drift;
    for (int i = 1; i <= count_of(last); ++i) {
      const Point3 step = expected(i);
      const Point3 here = nodes_[ring.back()];
      const auto is_free = [&](std::uint32_t node) {
        return i < count_of(last) ? !is_taken_[node] : node == start;
      };
      // What the last step was off by goes on, as far as the ring does so straight.
      const Point3 aim =
          here + step + (std::max(0.0, dot(unit(step), unit(expected(i - 1)))) * norm(step)) * drift;
      const std::optional<std::uint32_t> next = nearest_of(aim, is_free);
      if (!next || !(norm(nodes_[*next] - aim) < kMostMiss * norm(step))) break;
      if (*next == start) return ring;
      drift = (1 / norm(step)) * (nodes_[*next] - here - step);
      is_taken_[ring.emplace_back(*next)] = true;
    }
    for (const std::uint32_t node : ring) is_taken_[node] = false;
    return {};
  }

  const std::vector<Point3>& nodes_;
  Neighbours neighbours_;
  std::vector<bool> is_taken_;
};

}  // namespace

std::vector<std::vector<Point3>> rings_of_grid(const std::vector<Point3>& nodes) {
  constexpr size_t kSeeds = 40;
  constexpr size_t kFirstSteps = 6;
  GridReader reader(nodes);
  std::vector<Ring> best;
  const auto held = [](const std::vector<Ring>& rings) {
    return rings.size() < 3 ? 0 : rings.size() * rings[0].size();
  };
  for (size_t k = 0;
       k < (100 * held(best) < 95 * nodes.size() ? kSeeds : kSeeds / 4) && held(best) < nodes.size(); ++k) {
    const auto seed = static_cast<std::uint32_t>(std::fmod(static_cast<double>(k) * std::numbers::phi, 1) *
                                                 count_of(nodes));
    for (const std::uint32_t second : reader.around(seed, kFirstSteps)) {
      const Ring ring = second == seed ? Ring{} : reader.ring_from(seed, second);
      if (ring.empty()) continue;
      if (std::vector<Ring> grid = reader.grid_from(ring); held(grid) > held(best)) best = std::move(grid);
      break;
    }
  }
  std::vector<std::vector<Point3>> rings;
  if (10 * held(best) < 7 * nodes.size()) return rings;
  for (const Ring& ring : best) {
    rings.emplace_back();
    for (const std::uint32_t node : ring) rings.back().push_back(nodes[node]);
  }
  return rings;
}

}  // namespace fairloft
