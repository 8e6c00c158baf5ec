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
  for (int i = 0; i < count; ++i) {
    for (int j = 0; j < count; ++j) {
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
    }
  }
  return changed;
}

}  // namespace

std::vector<size_t> order_round(const std::vector<Point3>& points) {
  constexpr int kMostPasses = 30;
  std::vector<size_t> tour = out_and_back(points);
  for (int pass = 0; pass < kMostPasses && shorten(tour, points); ++pass) {
  }
  return tour;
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
