#include "slicing/slab.h"

#include "geometry/arc_length.h"
#include "geometry/plane.h"
#include "geometry/polygon.h"
#include "geometry/polyline.h"
#include "geometry/statistics.h"
#include "slicing/tour.h"
#include "solver/least_squares.h"

namespace fairloft {
namespace {

constexpr int kSlabDegree = 3;
/// As a multiple of the noise.
constexpr double kLargestCurl = 25;

Point2 flat_of(Point3 point) { return {point.x, point.y}; }

/// Takes out the lean that the two sides share, which would blur them into each other.
void remove_lean(std::vector<Point3>& slab) {
  const auto [first, last] = far_pair(slab);
  const Point2 middle = flat_of(mix(slab[first], slab[last], 0.5));
  const Point2 half = flat_of(slab[last]) - middle;
  const Point2 across = unit(left_of(half));
  const double depth = std::abs(slab.back().z) + 1e-300;
  const auto terms = [&](Point3 point) {
    const double a = dot(flat_of(point) - middle, half) / dot(half, half);
    const double z = point.z / depth;
    return BandWeights{z, z * a, z * a * a, 1, a, a * a, a * a * a, a * a * a * a};
  };
  LeastSquares fit;
  for (const Point3 point : slab) fit.add(terms(point), dot(flat_of(point) - middle, across));
  const BandWeights lean = fit.solve(1e-6);
  for (Point3& point : slab) {
    const BandWeights row = terms(point);
    point += -(lean[0] * row[0] + lean[1] * row[1] + lean[2] * row[2]) * Point3{across.x, across.y};
  }
}

/// A fit may curl at an edge that is hardly thicker than the noise. Turning a curl round keeps the edge's
/// length.
void remove_curls(std::vector<Point2>& loop, double largest) {
  constexpr int kMostCurls = 6;
  for (int curl = 0; curl < kMostCurls; ++curl) {
    std::vector<Point2> closed = loop;
    closed.push_back(loop.front());
    const auto crossing = find_crossing(closed);
    if (!crossing) return;
    const auto [before, last] = *crossing;
    const bool is_inner = 2 * (last - before) < count_of(loop);
    const int first = is_inner ? before + 1 : last + 1;
    const int count = is_inner ? last - before : count_of(loop) - (last - before);
    std::rotate(loop.begin(), loop.begin() + first % count_of(loop), loop.end());
    const auto is_far = [&](Point2 point) { return norm(point - loop.front()) > largest; };
    if (std::any_of(loop.begin(), loop.begin() + count, is_far)) return;
    std::reverse(loop.begin(), loop.begin() + count);
  }
}

/// A closed spline that drifts in proportion to z, fitted to points that each keep their own foot.
class SlabFit {
 public:
  /// The points are in their order round the section.
  explicit SlabFit(const std::vector<Point3>& loop, double depth) : points_(loop), depth_(depth) {
    constexpr size_t kFewestSpans = 12;
    constexpr size_t kMostSpans = 48;
    std::vector<Point2> polygon;
    for (const Point3 point : loop) polygon.push_back(flat_of(point));
    polygon.push_back(polygon.front());
    feet_ = length_shares(polygon);
    feet_.pop_back();
    weights_.assign(loop.size(), 1);
    const size_t spans = std::clamp(loop.size() / 8, kFewestSpans, kMostSpans);
    solve(Basis::on_breaks(even_breaks(0, 1, static_cast<int>(spans)), true, kSlabDegree));
  }

  /// Splits spans for as long as the points bear that out.
  void refine() {
    constexpr int kMostRounds = 7;
    constexpr int kSteps = 4;
    Basis basis = curve_.basis;
    for (int round = 0; round < kMostRounds; ++round) {
      for (int step = 0; step < kSteps; ++step) {
        solve(basis);
        measure();
      }
      if (round + 1 < kMostRounds) basis = Basis::on_breaks(finer_breaks(), true, kSlabDegree);
    }
  }

  void add(std::span<const Point3> more) {
    const std::vector<double> places = parameters(12);
    std::vector<Point3> samples;
    for (const double t : places) samples.push_back(Plane{}.lifted(curve_.at(t)));
    const std::vector<double> shares = length_shares(samples);
    // Evenly and densely, so that the nearest sample is on the right side.
    constexpr int kSamples = 8000;
    samples = resampled(samples, kSamples);
    const Neighbours neighbours(samples);
    for (const Point3 point : more) {
      const double share = neighbours.nearest({point.x, point.y}, 1).indices[0] / double{kSamples};
      points_.push_back(point);
      feet_.push_back(interpolated(shares, places, share));
    }
    measure();
  }

  [[nodiscard]] SlabSection section() const {
    SlabSection result{
        {}, noise_, noise_ * std::sqrt(curve_.basis.span_count() / static_cast<double>(points_.size()))};
    for (const double t : parameters(3)) result.points.push_back(curve_.at(t));
    result.points.pop_back();
    remove_curls(result.points, kLargestCurl * noise_);
    result.hole = longest_hole();
    return result;
  }

 private:
  [[nodiscard]] double longest_hole() const {
    const ArcLength arc(curve_);
    std::vector<double> shares;
    for (size_t i = 0; i < feet_.size(); ++i) {
      if (weights_[i] > 0.5) shares.push_back(arc.length_at(feet_[i]) / arc.total());
    }
    if (shares.empty()) return 1;
    std::ranges::sort(shares);
    double longest = shares.front() + 1 - shares.back();
    for (size_t i = 1; i < shares.size(); ++i) longest = std::max(longest, shares[i] - shares[i - 1]);
    return longest;
  }
  [[nodiscard]] std::vector<double> parameters(int per_span) const {
    const std::vector<double>& breaks = curve_.basis.breaks();
    std::vector<double> places{0};
    for (size_t i = 1; i < breaks.size(); ++i) {
      for (int k = 1; k <= per_span; ++k)
        places.push_back(mix(breaks[i - 1], breaks[i], k / static_cast<double>(per_span)));
    }
    return places;
  }

  /// The unknowns alternate between the poles of the curve and of its drift.
  void solve(const Basis& basis) {
    const int count = basis.pole_count();
    BandMatrix normal(2 * count, true);
    std::vector<double> xs(normal.padded_size());
    std::vector<double> ys(xs);
    for (size_t i = 0; i < points_.size(); ++i) {
      const int span = basis.span_at(feet_[i]);
      const Basis::Weights weights = basis.weights(span, feet_[i]);
      BandWeights row{};
      for (int k = 0; k < kBand; ++k) {
        row[k] = weights[k / 2] * (k % 2 == 0 ? 1 : points_[i].z / depth_);
        xs[2 * span + k] += weights_[i] * row[k] * points_[i].x;
        ys[2 * span + k] += weights_[i] * row[k] * points_[i].y;
      }
      normal.add(2 * span, row, weights_[i]);
    }
    for (int span = 0; span < count; ++span) {
      const Basis::Weights jerk = basis.weights(span, basis.span(span).start, kSlabDegree);
      normal.add(2 * span, {jerk[0], 0, jerk[1], 0, jerk[2], 0, jerk[3]},
                 1e-4 * std::pow(basis.span(span).width, 6));
      normal.add(2 * span, {0, 1, 0, -1}, 0.3);
      normal.add(2 * span, {0, 1}, 1e-3);
    }
    normal.factor();
    normal.solve(xs);
    normal.solve(ys);
    curve_ = drift_ = {basis, {}};
    for (int i = 0; i < 2 * count; ++i) (i % 2 == 0 ? curve_ : drift_).poles.push_back({xs[i], ys[i]});
  }

  void measure() {
    residuals_.resize(points_.size());
    for (size_t i = 0; i < points_.size(); ++i) {
      const Point2 point = flat_of(points_[i]) - (points_[i].z / depth_) * drift_.at(feet_[i]);
      feet_[i] = project(curve_, point, feet_[i]);
      const Jet<Point2> jet = curve_.jet(feet_[i]);
      residuals_[i] = cross(unit(jet.first), point - jet.position);
    }
    noise_ = noise_of(residuals_);
    // Each span has its own limit, so that an edge that is not yet resolved keeps its points.
    std::vector<std::vector<double>> by_span(curve_.basis.span_count());
    for (size_t i = 0; i < points_.size(); ++i)
      by_span[curve_.basis.span_at(feet_[i])].push_back(residuals_[i]);
    std::vector<double> limits;
    for (const std::vector<double>& residuals : by_span)
      limits.push_back(8 * std::max(noise_, noise_of(residuals)) + 1e-300);
    weights_.resize(points_.size());
    for (size_t i = 0; i < points_.size(); ++i)
      weights_[i] = 1e-6 + robust_weight(residuals_[i], limits[curve_.basis.span_at(feet_[i])]);
  }

  /// A span is split if it turns far, or if the residuals in its quarters have means that chance does not
  /// explain.
  [[nodiscard]] std::vector<double> finer_breaks() const {
    constexpr int kParts = 4;
    constexpr double kFewestPoints = 7;
    constexpr double kChance = 16;
    constexpr double kMostTurn = 0.5;
    const Basis& basis = curve_.basis;
    std::vector<std::array<Point2, kParts>> sums(basis.span_count());
    for (size_t i = 0; i < points_.size(); ++i) {
      const int span = basis.span_at(feet_[i]);
      const auto part =
          static_cast<int>(kParts * (feet_[i] - basis.span(span).start) / basis.span(span).width);
      sums[span][std::min(part, kParts - 1)] += weights_[i] * Point2{1, residuals_[i]};
    }
    const double noise = std::max(noise_, 2e-6 * polyline_length(curve_.poles));
    std::vector<double> breaks{0};
    for (int span = 0; span < basis.span_count(); ++span) {
      double count = 0;
      double surprise = 0;
      for (const auto [weight, sum] : sums[span]) {
        count += weight;
        surprise += weight > 0 ? sum * sum / (weight * noise * noise) : 0;
      }
      const double end = basis.breaks()[span + 1];
      const double turn = std::abs(angle_between(curve_.jet(breaks.back()).first, curve_.jet(end).first));
      if (count >= kFewestPoints && (surprise > kChance || turn > kMostTurn))
        breaks.push_back(mix(breaks.back(), end, 0.5));
      breaks.push_back(end);
    }
    return breaks;
  }

  std::vector<Point3> points_;
  double depth_;
  std::vector<double> feet_;
  std::vector<double> weights_;
  std::vector<double> residuals_;
  double noise_ = 0;
  Spline2 curve_;
  Spline2 drift_;
};

}  // namespace

SlabSection fit_slab(std::vector<Point3> slab) {
  constexpr size_t kMostOrdered = 900;
  remove_lean(slab);
  const size_t count = std::min(kMostOrdered, slab.size() * 2 / 3);
  std::vector<Point3> core;
  for (size_t i = 0; i < count; ++i) core.push_back({slab[i].x, slab[i].y});
  std::vector<Point3> loop;
  for (const size_t i : order_round(core)) loop.push_back(slab[i]);
  SlabFit fit(loop, std::abs(slab.back().z) + 1e-300);
  fit.refine();
  fit.add(std::span(slab).subspan(count));
  fit.refine();
  return fit.section();
}

}  // namespace fairloft
