#include "curve/analysis/scatter.h"

#include <array>
#include <tuple>
#include <utility>

#include "curve/contour.h"
#include "geometry/polygon.h"
#include "geometry/statistics.h"

namespace fairloft {
namespace {

using Sections = std::vector<std::vector<Point3>>;

/// Differences of this order leave little of a smooth shape, and still fit between most corners.
constexpr int kNoiseOrder = 8;

/// The size of normal noise of deviation 1 that a quarter, a half and 19 in 20 of its values stay below.
constexpr double kNormalQuartile = 0.319;
constexpr double kNormalMedian = 0.674;
constexpr double kNormalTail = 1.96;

Sections spaced_by(std::span<const std::vector<Point3>> sections, double least_step) {
  Sections spaced;
  for (const std::vector<Point3>& section : sections) {
    std::vector<Point3>& kept = spaced.emplace_back();
    for (const Point3 point : section) {
      if (kept.empty() || norm(point - kept.back()) > least_step) kept.push_back(point);
    }
  }
  return spaced;
}

/// The highest divided difference of the points' offsets from the arc through their ends and their middle,
/// scaled so that it passes independent noise unchanged. Nothing if they turn too far from their chord.
std::optional<Point3> difference_by_length(std::span<const Point3> points) {
  constexpr double kLeastCosine = 0.8;
  const double chord = norm(points.back() - points.front());
  const Point3 way = (1 / chord) * (points.back() - points.front());
  std::array<double, kNoiseOrder + 1> along{};
  for (size_t i = 1; i < points.size(); ++i) {
    along[i] = dot(points[i] - points.front(), way);
    if (!(along[i] - along[i - 1] > kLeastCosine * norm(points[i] - points[i - 1]))) return std::nullopt;
  }
  const auto offset = [&](size_t i) { return points[i] - points.front() - along[i] * way; };
  const auto power_at = [&](size_t i) { return along[i] * (chord - along[i]); };
  const size_t middle = points.size() / 2;
  const Point3 bulge = (2 / (power_at(middle) - dot(offset(middle), offset(middle)))) * offset(middle);
  Point3 sum;
  double squares = 0;
  for (size_t i = 0; i < points.size(); ++i) {
    double product = 1;
    for (size_t k = 0; k < points.size(); ++k) product *= k == i ? 1 : (along[i] - along[k]) / chord;
    const Point3 arc = (power_at(i) / (1 + std::sqrt(1 + dot(bulge, bulge) * power_at(i)))) * bulge;
    sum += (1 / product) * (offset(i) - arc);
    squares += 1 / (product * product);
  }
  return (1 / std::sqrt(squares)) * sum;
}

/// The same by the points' numbers, across their direction. Where a formula spaced them, that leaves far less
/// of the shape.
std::optional<Point3> difference_by_number(std::span<const Point3> points) {
  const int order = count_of(points) - 1;
  Point3 sum;
  double squares = 0;
  double weight = 1;
  for (int i = 0; i <= order; ++i) {
    sum += weight * (points[i] - points.front());
    squares += weight * weight;
    weight *= (i - order) / (i + 1.0);
  }
  const Point3 way = points[order / 2 + 1] - points[(order - 1) / 2];
  if (norm(way) == 0) return std::nullopt;
  return (1 / std::sqrt(squares)) * (sum - dot(sum, unit(way)) * unit(way));
}

using Difference = std::optional<Point3> (*)(std::span<const Point3>);

/// The differences of one order over all runs of consecutive points.
struct Differences {
  std::vector<double> sizes;
  /// The part of each that leaves its section's mean plane.
  std::vector<double> heights;
  size_t runs = 0;
  /// The share of neighbouring runs whose differences point opposite ways.
  double alternation = 0;

  Differences(const Sections& sections, size_t order, Difference difference_of = difference_by_length) {
    double pairs = 0;
    for (const std::vector<Point3>& points : sections) {
      if (points.size() <= order) continue;
      const Point3 area = area_vector(points);
      const Point3 normal = norm(area) > 0 ? unit(area) : area;
      std::optional<Point3> last;
      for (size_t i = 0; i + order < points.size(); ++i, ++runs) {
        const std::optional<Point3> own = difference_of({&points[i], order + 1});
        const std::optional<Point3> before = std::exchange(last, own);
        if (!own) continue;
        sizes.push_back(norm(*own));
        heights.push_back(dot(*own, normal));
        if (before) alternation += ((dot(*before, *own) < 0 ? 1 : 0) - alternation) / ++pairs;
      }
    }
  }

  [[nodiscard]] double below(double share) const { return quantile(sizes, share); }

  /// The deviation of the noise, without the runs that hold a corner or a sparse nose. Noise in a second
  /// direction adds little to the greatest distance.
  [[nodiscard]] double deviation() const {
    constexpr double kSecondDirection = 0.25;
    const double limit = 3 * below(0.5) / kNormalMedian;
    double all = 0;
    double across = 0;
    double count = 0;
    for (size_t i = 0; i < sizes.size(); ++i) {
      if (sizes[i] > limit) continue;
      all += sizes[i] * sizes[i];
      across += heights[i] * heights[i];
      ++count;
    }
    return std::sqrt((all - (1 - kSecondDirection) * std::min(across, all - across)) / count);
  }

  /// Whether they are many, and spread like those of independent noise. Of these, 85% alternate. Their lower
  /// quartile is 0.47 of their median or more, unlike flaws in places. One in twenty is over 2.1 times the
  /// median or more, unlike an even ripple.
  [[nodiscard]] bool is_clearly_noise() const {
    constexpr size_t kManyRuns = 100;
    return sizes.size() >= kManyRuns && alternation > 0.78 && below(0.25) > 0.35 * below(0.5) &&
           below(0.95) > 1.8 * below(0.5);
  }
};

/// Three-point curvatures, with a sign that changes where the bend changes sides.
class Zigzags {
 public:
  explicit Zigzags(const Sections& sections) {
    for (const std::vector<Point3>& points : sections) {
      std::vector<Bend>& bends = sections_.emplace_back();
      Point3 axis;
      for (size_t i = 1; i + 1 < points.size(); ++i) {
        const Point3 in = points[i] - points[i - 1];
        const Point3 out = points[i + 1] - points[i];
        const Point3 turn = cross(in, out);
        const double sign = dot(turn, axis) < 0 ? -1 : 1;
        if (norm(turn) > kNegligible * norm(in) * norm(out)) axis = sign * turn;
        bends.push_back(
            {sign * circle_curvature(points[i - 1], points[i], points[i + 1]), 4 / (norm(in) * norm(out))});
      }
    }
  }

  /// How many rises and falls the tolerance cannot level, of those that are short, not far beyond `reach`,
  /// and three or more in a row. A corner makes only two, and the waves of a shape are longer.
  [[nodiscard]] int at(double tolerance, double reach) const {
    constexpr double kFarBeyond = 5;
    constexpr int kLongestRun = 4;
    constexpr int kFewestInRow = 3;
    int count = 0;
    for (const std::vector<Bend>& bends : sections_) {
      const std::vector<int> turns = turns_in(bends, tolerance);
      int row = 0;
      for (size_t k = 1; k < turns.size(); ++k) {
        const Bend from = bends[turns[k - 1]];
        const Bend to = bends[turns[k]];
        const bool is_faint =
            std::abs(to.curvature - from.curvature) < kFarBeyond * reach * (from.leverage + to.leverage);
        row = is_faint && turns[k] - turns[k - 1] <= kLongestRun ? row + 1 : 0;
        if (row >= kFewestInRow) count += row == kFewestInRow ? row : 1;
      }
    }
    return count;
  }

 private:
  struct Bend {
    double curvature = 0;
    /// How much it can change for each unit by which its points move.
    double leverage = 0;
  };

  static std::vector<int> turns_in(const std::vector<Bend>& bends, double tolerance) {
    const auto low = [&](int i) { return bends[i].curvature - tolerance * bends[i].leverage; };
    const auto high = [&](int i) { return bends[i].curvature + tolerance * bends[i].leverage; };
    std::vector<int> turns;
    for (int i = 0, top = 0, bottom = 0, trend = 0; i < count_of(bends); ++i) {
      if (low(i) > low(top)) top = i;
      if (high(i) < high(bottom)) bottom = i;
      if (trend >= 0 && high(i) < low(top)) {
        turns.push_back(top);
        std::tie(trend, bottom) = std::pair(-1, i);
      } else if (trend <= 0 && low(i) > high(bottom)) {
        turns.push_back(bottom);
        std::tie(trend, top) = std::pair(1, i);
      }
    }
    return turns;
  }

  std::vector<std::vector<Bend>> sections_;
};

struct Noise {
  double reach = 0;
  bool is_clear = false;
};

class ScatterFinder {
 public:
  ScatterFinder(Sections sections, double count)
      : sections_(std::move(sections)),
        highest_(sections_, kNoiseOrder),
        zigzags_(sections_),
        deviations_(std::sqrt(2 * std::log(count)) + 0.25) {}

  /// Noise is the same in differences of any order and all along the points, and its high differences
  /// alternate. What is left of a shape falls with the order, and gathers where the shape is tight.
  [[nodiscard]] Noise even_noise(double rounding, double cap) const {
    constexpr int kFewestRuns = 12;
    const Differences numbered(sections_, kNoiseOrder, difference_by_number);
    // Uneven spacing passes for noise by number, so that reading may only lower an estimate, or give a small
    // one.
    const double by_length = count_of(highest_.sizes) < kFewestRuns ? cap / 4 : highest_.below(0.5);
    const bool is_numbered = numbered.below(0.5) < by_length;
    const Differences& own = is_numbered ? numbered : highest_;
    const int runs = count_of(own.sizes);
    if (runs < kFewestRuns || own.alternation < 0.55) return {};
    const Differences lower(sections_, kNoiseOrder - 2,
                            is_numbered ? difference_by_number : difference_by_length);
    double calmest = own.below(0.5) / kNormalMedian;
    for (const Differences& other : {own, lower, Differences(sections_, 5), Differences(sections_, 3)}) {
      if (!other.sizes.empty()) calmest = std::min(calmest, other.below(0.25) / kNormalQuartile);
    }
    const double deviation = own.deviation();
    // Among few runs, many hold a nose or a jump of curvature, which lifts even the lower quartile.
    const double of_rounding = (1.2 + 70.0 * count_of(sections_) / runs) * rounding / std::sqrt(6);
    if (calmest < std::max(of_rounding, 0.3 * deviation) || own.below(0.5) < 0.4 * lower.below(0.5))
      return {};
    const double reach = deviations_ * (1 + 1 / std::sqrt(runs)) * deviation;
    // Rounding that beats with the points' spacing can pass for slight noise, and the shape between sparse
    // points for strong noise, but neither makes zigzags that more tolerance would level.
    const bool is_plain = deviation > 1.6 * rounding && deviation < cap / 2;
    return is_plain || levels_many(rounding, reach) ? Noise{reach, own.is_clearly_noise()} : Noise{};
  }

  /// Scatter that gathers in places, as where a table was pieced together. The largest differences bound it,
  /// and it counts as far as it explains zigzags.
  [[nodiscard]] double patches(double least, double cap) const {
    // The places are taken to hold a fifth of the points.
    const double most = std::min(cap, deviations_ * highest_.below(0.99) / kNormalTail);
    if (most <= least || !levels_many(least, most)) return 0;
    // Three neighbours alone ask for less room than a whole curve needs.
    constexpr double kRoom = 4;
    constexpr double kStep = 1.2;
    const int left = zigzags_.at(most, most);
    double reach = most;
    while (reach > least && zigzags_.at(reach / kStep / kRoom, most) <= left) reach /= kStep;
    return reach;
  }

 private:
  /// More than one stray point would make.
  [[nodiscard]] bool levels_many(double from, double to) const {
    const int before = zigzags_.at(from, to);
    return before - zigzags_.at(to, to) > std::max({4, count_of(sections_), before / 4});
  }

  Sections sections_;
  Differences highest_;
  Zigzags zigzags_;
  /// The multiple of its deviation that normal noise exceeds at any of the points in one case of ten.
  double deviations_;
};

}  // namespace

Scatter find_scatter(std::span<const std::vector<Point3>> sections, double rounding) {
  double size = 0;
  double count = 0;
  for (const std::vector<Point3>& points : sections) {
    if (!points.empty()) size = std::max(size, extent(points));
    count += count_of(points);
  }
  const double cap = kMostOwnTolerance * size;
  const double least = std::max(rounding, kNegligible * size);
  // Points that are about as close as their noise is large show no direction, so they are thinned out.
  double step = 2 * cap;
  for (const double wider : {16 * cap, 128 * cap}) {
    const Differences trial(spaced_by(sections, step), 3);
    if (3 * trial.sizes.size() >= 2 * trial.runs) break;
    step = wider;
  }
  const ScatterFinder finder(spaced_by(sections, step), count);
  const Noise even = finder.even_noise(least, cap);
  const double reach = std::max(even.reach, finder.patches(std::max(least, even.reach), cap));
  const double most = even.is_clear ? kMostClearScatter * size : cap;
  if (reach > least) return {reach, std::max(rounding, std::min(reach, most))};
  return {0, rounding};
}

double auto_tolerance(std::span<const std::vector<Point3>> sections, double rounding) {
  if (!std::isfinite(rounding) || rounding < 0) throw Error("the rounding must be a number of zero or more");
  for (const std::vector<Point3>& points : sections) {
    if (!std::ranges::all_of(points, [](Point3 point) { return std::isfinite(norm(point)); }))
      throw Error("a point is not finite");
  }
  return find_scatter(sections, rounding).tolerance;
}

double auto_tolerance(std::span<const Point3> points, double rounding) {
  return auto_tolerance(Sections{{points.begin(), points.end()}}, rounding);
}

}  // namespace fairloft
