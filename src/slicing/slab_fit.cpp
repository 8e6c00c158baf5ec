#include "slicing/slab_fit.h"

#include "geometry/arc_length.h"
#include "geometry/graph.h"
#include "geometry/interval.h"
#include "geometry/polygon.h"
#include "geometry/polyline.h"
#include "geometry/statistics.h"
#include "solver/least_squares.h"

namespace fairloft {
namespace {

constexpr int kSlabDegree = 3;
constexpr int kFewestOnSpan = 5;

/// Where a loop crosses itself, as it may at an edge hardly thicker than the noise, the shorter part is
/// turned round. That keeps the edge's length.
void remove_curls(std::vector<Point2>& loop) {
  constexpr int kMostCurls = 6;
  for (int curl = 0; curl < kMostCurls; ++curl) {
    const auto crossing = find_crossing(loop);
    if (!crossing) return;
    std::reverse(loop.begin() + crossing->first + 1, loop.begin() + crossing->second + 1);
  }
}

/// In a broad band of points, the end of an open line may turn and run back beside itself.
void remove_hook(std::vector<Point2>& line) {
  const std::vector<double> shares = length_shares(line);
  const auto is_return = [&](size_t i) {
    const Point2 heading = line[i] - interpolated(shares, line, shares[i] - 0.1);
    return std::abs(angle_between(heading, line.back() - line[i])) > 150 * kDegree;
  };
  size_t turn = line.size() - 1;
  for (size_t i = turn - 1; shares[i] > 0.75; --i) {
    if (is_return(i) && norm(line[i] - line.back()) > norm(line[turn] - line.back())) turn = i;
  }
  line.resize(turn + 1);
}

}  // namespace

SlabFit::SlabFit(std::vector<Point3> points, const std::vector<Point2>& guess)
    : points_(std::move(points)),
      closed_(norm(guess.front() - guess.back()) == 0),
      speeds_(points_.size()),
      feet_(points_.size()),
      weights_(points_.size(), 1),
      residuals_(points_.size()) {
  constexpr int kFreshStarts = 5;
  constexpr int kSplits = 5;
  constexpr int kSteps = 3;
  // The guess rests on the middle of the slab, and the rest joins in as the drift becomes known.
  for (size_t i = 0; i < points_.size(); ++i) weights_[i] = 1 / (1 + 30 * power<2>(points_[i].z));
  for (int round = 0; round < kFreshStarts; ++round) {
    start_from(round == 0 ? guess : polyline(4));
    for (int step = 0; step < kSteps; ++step) {
      measure(false);
      remove_shared_drift();
      solve(curve_.basis);
    }
  }
  for (int round = 0; round < kSplits; ++round) {
    measure(true);
    const Basis basis = Basis::on_breaks(finer_breaks(), closed_, kSlabDegree);
    for (int step = 0; step < kSteps; ++step) {
      solve(basis);
      measure(true);
    }
  }
}

double SlabFit::uncertainty() const {
  std::vector<double> counts(curve_.basis.span_count(), 1);
  for (size_t i = 0; i < feet_.size(); ++i) counts[curve_.basis.span_at(feet_[i])] += weights_[i];
  double variance = 0;
  for (const double count : counts) variance += 1 / (count * count_of(counts));
  return noise_ * std::sqrt(variance);
}

double SlabFit::longest_hole() const {
  const ArcLength arc(curve_);
  std::vector<double> shares;
  for (size_t i = 0; i < feet_.size(); ++i) {
    if (weights_[i] > 0.1) shares.push_back(arc.length_at(feet_[i]) / arc.total());
  }
  if (shares.empty()) return 1;
  std::ranges::sort(shares);
  double longest = shares.front() + 1 - shares.back();
  for (size_t i = 1; i < shares.size(); ++i) longest = std::max(longest, shares[i] - shares[i - 1]);
  return longest;
}

/// A span that turns far gets more, or a loft would take a round edge for a corner.
std::vector<double> SlabFit::parameters(int per_span) const {
  constexpr double kMostTurn = 15 * kDegree;
  const std::vector<double>& breaks = curve_.basis.breaks();
  std::vector<double> places{0};
  for (size_t i = 1; i < breaks.size(); ++i) {
    const double turn = angle_apart(curve_.jet(breaks[i - 1]).first, curve_.jet(breaks[i]).first);
    const int count = std::max(per_span, static_cast<int>(turn / kMostTurn) + 1);
    for (int k = 1; k <= count; ++k) places.push_back(mix(breaks[i - 1], breaks[i], 1.0 * k / count));
  }
  return places;
}

std::vector<Point2> SlabFit::polyline(int per_span) const {
  std::vector<Point2> line;
  // Nothing tells how far the outer points slide along an open line, so only the middle ones show its ends.
  Interval held = closed_ ? Interval{0, 1} : Interval::empty();
  for (size_t i = 0; i < points_.size() && !closed_; ++i) {
    if (norm(points_[i].z * speeds_[i]) <= 2 * noise_ || 4 * i < points_.size()) held.include(feet_[i]);
  }
  for (const double t : parameters(per_span)) line.push_back(curve_.at(held.at(t)));
  if (closed_) line.back() = line.front();
  remove_curls(line);
  for (int end = 0; end < 2 && !closed_; ++end) {
    remove_hook(line);
    std::ranges::reverse(line);
  }
  return line;
}

Point2 SlabFit::undrifted(size_t point) const {
  const auto [x, y, z] = points_[point];
  return drift_.poles.empty() ? Point2{x, y} : Point2{x, y} - z * drift_.at(feet_[point]);
}

/// Spans are short where the line turns fast, but grow only gradually, and each holds some points.
std::vector<double> SlabFit::breaks_for(const std::vector<Point2>& line) const {
  constexpr double kMostTurn = 0.3;
  constexpr double kLongest = 1.0 / 16;
  constexpr int kFewestSpans = 12;
  const std::vector<double> shares = length_shares(line);
  const double shortest = std::max(1e-4, 4 * noise_ / polyline_length(line));
  const std::span<const Point2> corners(line.data(), line.size() - (closed_ ? 1 : 0));
  Graph widths{.places = {}, .values = {}, .period = closed_ ? 1.0 : 0};
  for (int i = 0; i < count_of(corners); ++i) {
    const double reach = shares[std::min(i + 1, count_of(line) - 1)] -
                         (i > 0 ? shares[i - 1] : shares[corners.size() - 1] - 1);
    const double turn = std::abs(turn_at(corners, i, closed_)) + 1e-9;
    if (i == 0 || shares[i] > shares[i - 1])
      widths.add(shares[i], std::min(std::max(kMostTurn * reach / (2 * turn), shortest), kLongest));
  }
  widths.limit_slope(0.5);
  std::vector<double> feet = feet_;
  std::ranges::sort(feet);
  std::vector<double> breaks{0};
  for (;;) {
    const auto passed = std::ranges::lower_bound(feet, breaks.back());
    if (feet.end() - passed < 2 * kFewestOnSpan) break;
    const double width = widths.at(breaks.back() + widths.at(breaks.back()) / 2);
    const double next = std::max(breaks.back() + width, passed[kFewestOnSpan]);
    if (next + width / 2 > 1) break;
    breaks.push_back(next);
  }
  breaks.push_back(1);
  return count_of(breaks) > kFewestSpans ? breaks : even_breaks(0, 1, kFewestSpans);
}

/// Each point takes its foot on whichever part of the line is nearest, and the knots are laid anew.
void SlabFit::start_from(const std::vector<Point2>& line) {
  constexpr int kSamples = 3000;
  std::vector<Point3> samples;
  for (const Point2 place : resampled(line, kSamples)) samples.push_back({place.x, place.y});
  const Neighbours neighbours(samples);
  for (size_t i = 0; i < points_.size(); ++i) {
    const Point2 point = undrifted(i);
    const int nearest =
        std::min(static_cast<int>(neighbours.nearest({point.x, point.y}, 1).indices[0]), kSamples - 1);
    const Point3 side = samples[nearest + 1] - samples[nearest];
    const double share = std::clamp(
        dot(Point3{point.x, point.y} - samples[nearest], side) / (dot(side, side) + 1e-300), -1.0, 1.0);
    feet_[i] = std::clamp((nearest + share) / kSamples, 0.0, 1.0);
  }
  solve(Basis::on_breaks(breaks_for(line), closed_, kSlabDegree));
}

/// The unknowns alternate between the poles of the curve and of its drift.
void SlabFit::solve(const Basis& basis) {
  // The third difference of poles that a span is expected to have, for its length. Noise must outweigh it.
  constexpr double kLikelyJerk = 0.15;
  const double length = polyline_length(curve_.poles) + 1e-300;
  const int count = basis.pole_count();
  BandMatrix normal(2 * count, basis.periodic());
  std::vector<double> xs(normal.padded_size());
  std::vector<double> ys(xs);
  for (size_t i = 0; i < points_.size(); ++i) {
    const int span = basis.span_at(feet_[i]);
    const Basis::Weights weights = basis.weights(span, feet_[i]);
    BandWeights row{};
    for (int k = 0; k < kBand; ++k) {
      row[k] = weights[k / 2] * (k % 2 == 0 ? 1 : points_[i].z);
      xs[2 * span + k] += weights_[i] * row[k] * points_[i].x;
      ys[2 * span + k] += weights_[i] * row[k] * points_[i].y;
    }
    normal.add(2 * span, row, weights_[i]);
  }
  for (int span = 0; span < basis.span_count(); ++span) {
    const double stiffness =
        std::clamp(power<2>(noise_ / (kLikelyJerk * basis.span(span).width * length)), 5e-4, 0.6);
    const Basis::Weights jerk = basis.weights(span, basis.span(span).start, kSlabDegree);
    normal.add(2 * span, {jerk[0], 0, jerk[1], 0, jerk[2], 0, jerk[3]},
               stiffness * std::pow(basis.span(span).width, 6));
  }
  for (int pole = 0; pole < count; ++pole) {
    if (basis.periodic() || pole + 1 < count) normal.add(2 * pole, {0, 1, 0, -1}, 0.2);
    normal.add(2 * pole, {0, 1}, 1e-2);
  }
  normal.factor();
  normal.solve(xs);
  normal.solve(ys);
  curve_ = drift_ = {basis, {}};
  for (int i = 0; i < 2 * count; ++i) (i % 2 == 0 ? curve_ : drift_).poles.push_back({xs[i], ys[i]});
}

/// Unless it `rejects` them, far points keep a pull, since they may be those of an edge that is yet to be
/// found.
void SlabFit::measure(bool rejects) {
  for (size_t i = 0; i < points_.size(); ++i) {
    const Point2 point = undrifted(i);
    feet_[i] = project(curve_, point, feet_[i]);
    const Jet<Point2> jet = curve_.jet(feet_[i]);
    residuals_[i] = std::copysign(norm(point - jet.position), cross(jet.first, point - jet.position));
  }
  noise_ = noise_of(residuals_);
  std::vector<std::vector<double>> by_span(curve_.basis.span_count());
  for (size_t i = 0; i < points_.size(); ++i)
    by_span[curve_.basis.span_at(feet_[i])].push_back(residuals_[i]);
  std::vector<double> scales;
  for (const std::vector<double>& residuals : by_span)
    scales.push_back(std::max(noise_, noise_of(residuals)) + 1e-300);
  for (size_t i = 0; i < points_.size(); ++i) {
    const double size = std::abs(residuals_[i]) / scales[curve_.basis.span_at(feet_[i])];
    weights_[i] = rejects ? 1e-6 + robust_weight(size, 8) : 3 / std::max(size, 3.0);
  }
}

/// Sweep, taper and twist move the section mostly along itself, which feet that stay put would follow only
/// slowly. So the affine part of the drift is found from the distances, and taken out of the points.
void SlabFit::remove_shared_drift() {
  constexpr double kSlideWeight = 2e-4;
  Rectangle box;
  for (const Point2 pole : curve_.poles) box.include(pole);
  const auto scaled = [&](Point2 place) {
    return (2 / norm(box.size())) * (place - mix(box.low, box.high, 0.5));
  };
  // At an end of the span the slab lies to one side, and the curve must move with the middle of it.
  double middle = 0;
  for (const Point3 point : points_) middle += point.z / count_of(points_);
  for (size_t i = 0; i < curve_.poles.size(); ++i) curve_.poles[i] += middle * drift_.poles[i];
  LeastSquares fit;
  for (size_t i = 0; i < points_.size(); ++i) {
    const Jet<Point2> jet = curve_.jet(feet_[i]);
    const Point2 normal = unit(left_of(jet.first));
    const Point2 p = scaled(jet.position);
    const auto row = [&](Point2 way) {
      const Point2 n = (points_[i].z - middle) * way;
      return BandWeights{n.x, n.x * p.x, n.x * p.y, n.y, n.y * p.x, n.y * p.y};
    };
    const double miss = dot(Point2{points_[i].x, points_[i].y} - jet.position, normal);
    if (!std::isfinite(miss)) continue;
    fit.add(row(normal), miss, weights_[i]);
    // An ellipse can slide round in itself, which the distances do not see.
    fit.add(row(left_of(normal)), -(points_[i].z - middle) * dot(speeds_[i], left_of(normal)), kSlideWeight);
  }
  const BandWeights a = fit.solve(1e-2);
  const auto speed_at = [&](Point2 place) {
    const Point2 p = scaled(place);
    return Point2{a[0] + a[1] * p.x + a[2] * p.y, a[3] + a[4] * p.x + a[5] * p.y};
  };
  for (size_t i = 0; i < points_.size(); ++i) {
    const Point2 speed = speed_at(curve_.at(feet_[i]));
    speeds_[i] += speed;
    points_[i] += -points_[i].z * Point3{speed.x, speed.y};
  }
  for (Point2& pole : curve_.poles) pole += -middle * speed_at(pole);
  for (size_t i = 0; i < points_.size(); ++i)
    feet_[i] = project(curve_, Point2{points_[i].x, points_[i].y}, feet_[i]);
}

/// A span is split if the residuals in its quarters have means that chance does not explain.
std::vector<double> SlabFit::finer_breaks() const {
  constexpr int kParts = 4;
  constexpr double kChance = 16;
  const Basis& basis = curve_.basis;
  std::vector<std::array<Point2, kParts>> sums(basis.span_count());
  for (size_t i = 0; i < points_.size(); ++i) {
    const int span = basis.span_at(feet_[i]);
    const auto part = static_cast<int>(kParts * (feet_[i] - basis.span(span).start) / basis.span(span).width);
    sums[span][std::min(part, kParts - 1)] += weights_[i] * Point2{1, residuals_[i]};
  }
  const double length = polyline_length(curve_.poles);
  const double noise = std::max(noise_, 2e-6 * length);
  std::vector<double> breaks{0};
  for (int span = 0; span < basis.span_count(); ++span) {
    const auto& parts = sums[span];
    double surprise = 0;
    for (const auto [weight, sum] : parts) surprise += weight > 0 ? sum * sum / (weight * noise * noise) : 0;
    const double end = basis.breaks()[span + 1];
    const bool has_room = std::min(parts[0].x + parts[1].x, parts[2].x + parts[3].x) >= kFewestOnSpan &&
                          basis.span(span).width * length > 8 * noise;
    if (has_room && surprise > kChance) breaks.push_back(mix(breaks.back(), end, 0.5));
    breaks.push_back(end);
  }
  return breaks;
}

}  // namespace fairloft
