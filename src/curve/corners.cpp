#include "curve/corners.h"

#include <algorithm>
#include <array>
#include <utility>

#include "curve/flat_sides.h"
#include "geometry/polygon.h"

namespace fairloft {
namespace {

constexpr double kLeastTurn = 0.35;

/// The turns of the polygon around a vertex, or around the two ends of a side, when it is walked outward in
/// steps of at least `reach`. They are positive in the sense of the turn in the middle.
struct Neighbourhood {
  static constexpr int kDepth = 2;

  double first = 0;
  /// At the second vertex of a side.
  double second = 0;
  std::array<double, kDepth> before{};
  std::array<double, kDepth> after{};

  /// How much more the neighbours turn than the points beyond them, as a share of the wedge's angle.
  [[nodiscard]] double roundness() const {
    constexpr double kLeastWedge = 0.1;
    const auto excess = [](const auto& side) { return std::max(0.0, side[0] - std::max(0.0, side[1])); };
    const double turn = first + second;
    return (excess(before) + excess(after)) / std::max(std::min(turn, std::abs(kPi - turn)), kLeastWedge);
  }

  [[nodiscard]] double beside() const { return std::abs(before[0]) + std::abs(after[0]); }

  /// Whether `turn` is out of all proportion to the flanks. The less evenly they bend, the more it takes: a
  /// badly digitised nose has odd kinks too, but no hollow flanks.
  [[nodiscard]] bool stands_out(double turn) const {
    const auto is_even = [](const auto& side) {
      return std::abs(side[0] - side[1]) <= 0.1 * std::abs(side[1]) + 1e-3;
    };
    if (turn < kLeastTurn) return false;
    if (is_even(before) && is_even(after)) return turn > 2 * beside();
    const bool is_edge = first + second > 0.8 * kPi;
    const bool is_hollow = before[0] < 0 && after[0] < 0;
    return roundness() < 0.2 && turn > (is_edge || is_hollow ? 3 : 10) * beside();
  }
};

class CornerFinder {
 public:
  CornerFinder(const std::vector<Point3>& points, bool closed, double tolerance)
      : points_(points), closed_(closed), count_(count_of(points)), arm_(kArm * tolerance) {}

  [[nodiscard]] std::vector<bool> corners() const {
    std::vector<bool> found(count_);
    for (int i = closed_ ? 0 : 1; i < count_ - (closed_ ? 0 : 1); ++i) {
      if (is_noisy(i)) {
        found[i] = found[i] || is_sharp_in_noise(i);
      } else if (is_blunt(i)) {
        found[i] = found[wrap(i + 1, count_)] = true;
      } else if (is_sharp(i)) {
        found[i] = true;
      }
    }
    if (closed_) {
      for (const int i : trailing_edge()) found[i] = true;
    }
    return found;
  }

 private:
  /// In tolerances. Over shorter arms, the tolerance alone could make or unmake a turn.
  static constexpr double kArm = 8;

  [[nodiscard]] Point3 at(int i) const { return points_[wrap(i, count_)]; }
  [[nodiscard]] bool is_inner(int i) const { return closed_ || (i > 0 && i < count_ - 1); }

  [[nodiscard]] int walk(int from, int direction, double reach) const {
    constexpr int kMostPoints = 200;
    if (!closed_ && (from + direction < 0 || from + direction >= count_)) return from;
    int to = from + direction;
    const int limit = std::min(kMostPoints, count_ / 4);
    while (is_inner(to) && std::abs(to - from) < limit && norm(at(to) - at(from)) < reach) to += direction;
    return to;
  }

  [[nodiscard]] Point3 turn(int before, int here, int after) const {
    return before == here || after == here ? Point3{}
                                           : turn_between(at(here) - at(before), at(after) - at(here));
  }

  [[nodiscard]] Point3 turn(int i, double reach) const {
    return turn(walk(i, -1, reach), i, walk(i, 1, reach));
  }

  [[nodiscard]] Neighbourhood around(int first, int last, double reach) const {
    const Point3 middle = turn(walk(first, -1, reach), first, last > first ? last : walk(first, 1, reach));
    Neighbourhood result{.first = norm(middle)};
    if (result.first < kLeastTurn) return result;
    const Point3 axis = unit(middle);
    if (last > first) result.second = dot(axis, turn(first, last, walk(last, 1, reach)));
    for (const int direction : {-1, 1}) {
      int inner = direction < 0 ? first : last;
      int here = walk(inner, direction, reach);
      for (double& angle : direction < 0 ? result.before : result.after) {
        const int outer = walk(here, direction, reach);
        angle = direction * dot(axis, turn(inner, here, outer));
        inner = std::exchange(here, outer);
      }
    }
    return result;
  }

  [[nodiscard]] bool persists(int i) const {
    return norm(turn(i, arm_)) > std::max(norm(turn(i, 0)) / 2, kLeastTurn);
  }

  [[nodiscard]] bool is_sharp(int i) const {
    const Neighbourhood near = around(i, i, 0);
    return near.stands_out(near.first) && persists(i);
  }

  /// Whether the side from point i to the next is the base of a blunt edge, or a chamfer.
  [[nodiscard]] bool is_blunt(int i) const {
    if (!is_inner(i + 1)) return false;
    const Neighbourhood near = around(i, i + 1, 0);
    return near.stands_out(std::min(near.first, near.second)) && persists(i);
  }

  /// The corners of a loop's sharpest edge. Being much sharper than the other edge, it is a trailing edge,
  /// and needs less proof: tables often pinch one shut with their last step.
  [[nodiscard]] std::vector<int> trailing_edge() const {
    std::vector<double> turns(count_);
    for (int i = 0; i < count_; ++i) turns[i] = norm(turn(i, 0));
    const auto pair_turn = [&](int i) { return turns[wrap(i, count_)] + turns[wrap(i + 1, count_)]; };
    int best = 0;
    for (int i = 1; i < count_; ++i) best = pair_turn(i) > pair_turn(best) ? i : best;
    for (int i = best + 3; i < best + count_ - 2; ++i) {
      if (pair_turn(i) > 0.95 * pair_turn(best)) return {};
    }
    const int next = wrap(best + 1, count_);
    const int sharper = turns[best] > turns[next] ? best : next;
    const Neighbourhood base = around(best, best + 1, 0);
    if (is_noisy(sharper)) return {};
    if (base.first + base.second > 0.7 * kPi &&
        std::min(base.first, base.second) > std::max(2 * base.beside(), kLeastTurn)) {
      return {best, next};
    }
    return turns[sharper] > 0.64 * kPi ? std::vector{sharper} : std::vector<int>{};
  }

  /// Whether the points around are so close that their own turns are only noise.
  [[nodiscard]] bool is_noisy(int i) const {
    constexpr int kAround = 5;
    constexpr double kJitter = 0.1;
    if (walk(i, -1, arm_) == i - 1 && walk(i, 1, arm_) == i + 1) return false;
    int jittery = 0;
    for (int k = i - kAround; k < i + kAround; ++k) {
      if (is_inner(k) && is_inner(k + 1) && norm(turn(k, 0) - turn(k + 1, 0)) > kJitter) ++jittery;
    }
    return jittery > kAround + 1;
  }

  [[nodiscard]] bool is_sharp_in_noise(int i) const {
    const double reach = 4 * arm_;
    const Neighbourhood far = around(i, i, reach);
    if (far.first < 2 * kLeastTurn || far.first < 4 * far.beside() || far.roundness() > 0.2) return false;
    const int first = walk(i, -1, reach);
    const int last = walk(i, 1, reach);
    if (!is_inner(first) || !is_inner(last)) return false;
    for (int k = first; k <= last; ++k) {
      const double other = norm(turn(k, reach));
      if (k < i ? other >= far.first : k > i && other > far.first) return false;
    }
    // Both arms must run straight into the point, or it is the tip of a small round edge.
    for (int k = first; k <= last; ++k) {
      if (distance_to_segment(at(k), at(i), at(k < i ? first : last)) > 2.5 * arm_ / kArm) return false;
    }
    return true;
  }

  const std::vector<Point3>& points_;
  bool closed_;
  int count_;
  double arm_;
};

}  // namespace

std::vector<int> find_corners(const std::vector<Point3>& points, bool closed, double tolerance) {
  constexpr int kFewestPoints = 4;
  std::vector<bool> found = count_of(points) < kFewestPoints
                                ? std::vector<bool>(points.size())
                                : CornerFinder(points, closed, tolerance).corners();
  add_corners_of_sides(points, closed, tolerance, found);
  std::vector<int> indices;
  for (int i = 0; i < count_of(points); ++i) {
    if (found[i]) indices.push_back(i);
  }
  return indices;
}

bool looks_closed(const std::vector<Point3>& points) {
  constexpr int kFewestPoints = 5;
  const int count = count_of(points);
  if (count < kFewestPoints) return false;
  const Point3 gap = points.front() - points.back();
  const double length = polyline_length(points);
  double longest = 0;
  for (int i = 1; i < count; ++i) longest = std::max(longest, norm(points[i] - points[i - 1]));
  const Point3 leaving = turn_between(points.back() - points[count - 2], gap);
  const Point3 arriving = turn_between(gap, points[1] - points.front());
  // The ends of a coil lie near each other too, but the way from one to the other is a Z.
  const bool is_zigzag = dot(leaving, arriving) < -0.5;
  if (norm(gap) < 1e-2 * length && (!is_zigzag || std::max(norm(leaving), norm(arriving)) > 0.45 * kPi))
    return true;
  const bool is_step = norm(gap) <= 1.5 * longest && norm(gap) <= 0.21 * (length + norm(gap));
  const bool is_base =
      norm(gap) <= 0.1 * length && dot(leaving, arriving) > 0 && norm(leaving + arriving) > 0.6 * kPi;
  return (is_step && !is_zigzag) || is_base;
}

}  // namespace fairloft
