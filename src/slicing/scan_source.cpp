#include "slicing/scan_source.h"

#include <fmt/core.h>

#include "fairloft/error.h"
#include "geometry/polygon.h"
#include "geometry/polyline.h"
#include "geometry/statistics.h"
#include "slicing/slab.h"
#include "slicing/tour.h"
#include "solver/least_squares.h"
#include "solver/parallel.h"

namespace fairloft {
namespace {

/// How near the sides of a closed polygon come to each other, away from its edges.
double least_waist(const std::vector<Point2>& loop) {
  constexpr double kApart = 0.25;
  const std::vector<double> shares = length_shares(loop);
  double least = HUGE_VAL;
  for (size_t i = 0; i < loop.size(); ++i) {
    for (size_t j = i + 1; j + 1 < loop.size() && shares[j] - shares[i] < 1 - kApart; ++j) {
      if (shares[j] - shares[i] > kApart)
        least = std::min(least, distance_to_segment(loop[i], loop[j], loop[j + 1]));
    }
  }
  return least;
}

/// Whether a line turns back on itself against its own sense, as no section of a part does.
bool has_fold(const std::vector<Point2>& line) {
  constexpr double kShort = 0.03;
  const std::vector<double> shares = length_shares(line);
  const double sense = signed_area(line) < 0 ? -1 : 1;
  for (int i = 1; i + 1 < count_of(line); ++i) {
    double turn = 0;
    for (int j = i; j + 1 < count_of(line) && shares[j] - shares[i] < kShort; ++j) {
      turn += sense * turn_at(line, j, false);
      if (turn < -140 * kDegree) return true;
    }
  }
  return false;
}

/// A fit closes its loop whether or not points bear that out. Returns a note if it bridges a hole.
std::string check_cover(const SlabSection& fit, bool closed, double level, size_t points) {
  constexpr double kLongestHole = 0.1;
  constexpr double kSpacingsByChance = 25;
  const auto refuse = [&](const std::string& cause) {
    throw Error(fmt::format("at {:.6g} {}. --by, --axis and --at choose other cuts", level, cause));
  };
  if (fit.hole > kLongestHole) {
    refuse(
        fmt::format("the scan has no points on {:.0f}% of the section; it must cover both of the two sides",
                    100 * fit.hole));
  }
  if (find_crossing(fit.points) || has_fold(fit.points) ||
      (closed && least_waist(fit.points) < 3 * fit.noise)) {
    refuse(fmt::format(
        "the two sides cannot be told apart: the scan covers only one, or they are too close for points that "
        "scatter by {:.2g} mm and lie {:.2g} mm apart along the section",
        fit.noise, polyline_length(fit.points) / static_cast<double>(points)));
  }
  if (fit.hole <= std::max(0.02, kSpacingsByChance / static_cast<double>(points))) return "";
  return fmt::format("the section at {:.6g} bridges a hole in the scan, over {:.0f}% of its length", level,
                     100 * fit.hole);
}

class ScanSource final : public SectionSource {
 public:
  ScanSource(const Scan& scan, const Levels& levels)
      : scan_(scan), levels_(levels), places_(scan.points.size()) {
    constexpr int kTrials = 7;
    for_each_block(places_.size(), [&](size_t i) { places_[i] = levels.flat(scan.points[i]); });
    std::vector<double> heights;
    for (const Point3 place : places_) heights.push_back(place.z);
    // Strays just beyond the ends must not draw a section out there.
    range_ = {quantile(heights, 5e-4), quantile(heights, 1 - 5e-4)};
    silhouettes_ = silhouettes_of(places_, range_, std::clamp(count_of(places_) / 400, 12, 150));
    mark_caps();
    int open = 0;
    for (int trial = 0; trial < kTrials; ++trial)
      open += is_trough(slab_at(range_.at((trial + 0.5) / kTrials), kFewestInSlab)) ? 1 : 0;
    is_closed_ = 3 * open < 2 * kTrials;
  }

  [[nodiscard]] Interval range() const override { return range_; }
  [[nodiscard]] const std::vector<Silhouette>& silhouettes() const override { return silhouettes_; }

  Interval keep_to(const WholeRun& stretch) override {
    // A cap's points lie inside the section.
    constexpr double kCapDepth = 0.01;
    const double count = count_of(silhouettes_);
    const auto inset = [&](bool is_outermost) {
      return is_outermost ? std::min(kCapDepth, 1 / count) : 0.5 / count;
    };
    whole_ = {range_.at(stretch.first / count + inset(stretch.first == 0)),
              range_.at((stretch.last + 1) / count - inset(stretch.last + 1 == count))};
    return whole_;
  }

  [[nodiscard]] CutSection cut(double level) const override {
    constexpr size_t kMostInSlab = 8000;
    constexpr size_t kEnough = 1000;
    // As parts of the span.
    constexpr size_t kThinnestSlab = 25;
    constexpr size_t kThickestSlab = 8;
    const auto usable =
        static_cast<size_t>(std::ranges::count_if(places_, [&](Point3 p) { return serves(p, level); }));
    std::vector<Point3> slab =
        slab_at(level, std::clamp(std::max(usable / kThinnestSlab, std::min(usable / kThickestSlab, kEnough)),
                                  kFewestInSlab, kMostInSlab));
    if (slab.size() < kFewestInSlab)
      throw Error(fmt::format("at {:.6g} the scan has too few points for a section", level));
    remove_sweep(slab, level);
    const SlabSection fit = fit_slab(slab, is_closed_);
    CutSection section{.scatter = fit.uncertainty,
                       .note = check_cover(fit, is_closed_, level, slab.size()),
                       .corners = std::vector<size_t>()};
    for (const Point2 place : fit.points) section.points.push_back(levels_.lifted({place.x, place.y, level}));
    return section;
  }

  [[nodiscard]] Witnesses witnesses(Interval levels) const override {
    constexpr size_t kMost = 100000;
    std::vector<Point3> points;
    for (size_t i = 0; i < places_.size(); ++i) {
      if (places_[i].z >= levels.low && places_[i].z <= levels.high) points.push_back(scan_.points[i]);
    }
    return {sample_of(points, kMost), true};
  }

 private:
  static constexpr size_t kFewestInSlab = 150;

  /// A slab near an end that holds much more surface than those farther in holds a cap.
  void mark_caps() {
    constexpr double kExcess = 1.15;
    const int count = count_of(silhouettes_);
    std::vector<double> areas(count);
    for (size_t i = 0; i < places_.size(); ++i)
      areas[std::clamp(static_cast<int>(range_.share_of(places_[i].z) * count), 0, count - 1)] +=
          power<2>(scan_.reaches[i]);
    for (int i = 0; i < count; ++i) areas[i] /= silhouettes_[i].mean_width() + 1e-300;
    const int outer = count / 16;
    for (const bool is_low : {true, false}) {
      const auto slab = [&](int depth) { return is_low ? depth : count - 1 - depth; };
      std::vector<double> inner;
      for (int depth = outer; depth < 3 * outer; ++depth) inner.push_back(areas[slab(depth)]);
      bool is_cap = false;
      for (int depth = outer - 1; depth >= 0 && outer > 2; --depth) {
        is_cap = is_cap || areas[slab(depth)] > kExcess * quantile(inner, 0.75);
        if (is_cap) silhouettes_[slab(depth)].is_section = false;
      }
    }
  }

  [[nodiscard]] bool serves(Point3 place, double level) const {
    return level < whole_.low || level > whole_.high || (place.z >= whole_.low && place.z <= whole_.high);
  }

  /// The points nearest to a level, with their distance from it as z. The slab is thicker where they are
  /// sparse.
  [[nodiscard]] std::vector<Point3> slab_at(double level, size_t count) const {
    std::vector<std::pair<double, size_t>> ranks;
    for (size_t i = 0; i < places_.size(); ++i) {
      if (serves(places_[i], level)) ranks.emplace_back(std::abs(places_[i].z - level) / scan_.reaches[i], i);
    }
    count = std::min(count, ranks.size());
    std::ranges::partial_sort(ranks, ranks.begin() + static_cast<std::ptrdiff_t>(count));
    std::vector<Point3> slab;
    for (size_t k = 0; k < count; ++k) {
      Point3& place = slab.emplace_back(places_[ranks[k].second]);
      place.z = (place.z - level) * levels_.spacing();
    }
    // The section drifts evenly only for so far, which matters most where all points lie to one side.
    const auto above = std::ranges::count_if(slab, [](Point3 place) { return place.z > 0; });
    const auto is_far = [&](Point3 place) {
      return std::abs(place.z) > range_.width() * levels_.spacing() / 10;
    };
    size_t kept = std::ranges::find_if(slab, is_far) - slab.begin();
    if (5 * std::min(above, std::ssize(slab) - above) < std::ssize(slab)) kept = std::min(kept, count / 2);
    slab.resize(std::min(count, std::max(kept, 2 * kFewestInSlab)));
    return slab;
  }

  /// How fast the outline moves out along each of its ways near a level, from the silhouettes on both sides.
  [[nodiscard]] std::array<double, Silhouette::kWays> growth_at(double level) const {
    const int count = count_of(silhouettes_);
    const double step = range_.width() / count;
    const double reach = std::max(2.5 * step, range_.width() / 30);
    std::vector<int> near;
    for (int i = 0; i < count; ++i) {
      const Point3 middle{0, 0, range_.at((i + 0.5) / count)};
      if (std::abs(middle.z - level) < reach && serves(middle, level) && !silhouettes_[i].is_empty)
        near.push_back(i);
    }
    std::array<double, Silhouette::kWays> growth{};
    for (int k = 0; k < Silhouette::kWays; ++k) {
      std::vector<double> slopes;
      for (const int i : near) {
        for (const int j : near) {
          if (j > i)
            slopes.push_back((silhouettes_[j].reaches[k] - silhouettes_[i].reaches[k]) /
                             ((j - i) * step * levels_.spacing()));
        }
      }
      growth[k] = quantile(slopes, 0.5);
    }
    return growth;
  }

  /// Slides the points to the level by the affine motion that the outline shows. Sweep or taper would blur
  /// them into a band that has no order.
  void remove_sweep(std::vector<Point3>& slab, double level) const {
    const std::vector<Point3> core(slab.begin(), slab.begin() + std::ssize(slab) / 2);
    const Point3 centre = spread_of(core).centre;
    const double size = extent(core) / 2;
    const std::array growth = growth_at(level);
    LeastSquares fit;
    for (int k = 0; k < Silhouette::kWays; ++k) {
      const Point2 way = Silhouette::way(k);
      const Point3 p =
          (1 / size) *
          (std::ranges::max(core, {}, [&](Point3 q) { return q.x * way.x + q.y * way.y; }) - centre);
      fit.add({way.x, way.x * p.x, way.x * p.y, way.y, way.y * p.x, way.y * p.y}, growth[k]);
    }
    const BandWeights a = fit.solve(0.05);
    for (Point3& point : slab) {
      const Point3 p = (1 / size) * (point - centre);
      // The motion is that of the place which the point comes from, not of where it is now.
      const auto motion = [&](Point3 q) {
        return Point3{a[0] + a[1] * q.x + a[2] * q.y, a[3] + a[4] * q.x + a[5] * q.y};
      };
      Point3 home = p;
      for (int round = 0; round < 4; ++round) home = p - (point.z / size) * motion(home);
      point += -point.z * motion(home);
    }
  }

  const Scan& scan_;
  const Levels& levels_;
  std::vector<Point3> places_;
  Interval range_;
  Interval whole_;
  bool is_closed_ = true;
  std::vector<Silhouette> silhouettes_;
};

}  // namespace

std::unique_ptr<SectionSource> scan_source(const Scan& scan, const Levels& levels) {
  return std::make_unique<ScanSource>(scan, levels);
}

}  // namespace fairloft
