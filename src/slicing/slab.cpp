#include "slicing/slab.h"

#include <numeric>
#include <random>

#include "geometry/polygon.h"
#include "geometry/polyline.h"
#include "geometry/statistics.h"
#include "slicing/slab_fit.h"
#include "slicing/tour.h"
#include "solver/least_squares.h"

namespace fairloft {
namespace {

Point2 flat_of(Point3 point) { return {point.x, point.y}; }

/// The first `count` points, seen along z.
std::vector<Point3> shadow_of(const std::vector<Point3>& slab, size_t count) {
  std::vector<Point3> shadow;
  for (size_t i = 0; i < count; ++i) shadow.push_back({slab[i].x, slab[i].y});
  return shadow;
}

std::vector<Point3> round_trip(const std::vector<Point3>& points) {
  std::vector<Point3> loop;
  for (const size_t i : order_round(points)) loop.push_back(points[i]);
  return loop;
}

/// Takes out the lean that the two sides share, which would blur them into each other.
void remove_lean(std::vector<Point3>& slab) {
  const auto [first, last] = far_pair(slab);
  const Point2 middle = flat_of(mix(slab[first], slab[last], 0.5));
  const Point2 half = flat_of(slab[last]) - middle;
  const Point2 across = unit(left_of(half));
  const auto terms = [&](Point3 point) {
    const double a = dot(flat_of(point) - middle, half) / dot(half, half);
    const double z = point.z;
    return BandWeights{z, z * a, z * a * a, 1, a, a * a, a * a * a, a * a * a * a};
  };
  LeastSquares fit;
  for (const Point3 point : slab) fit.add(terms(point), dot(flat_of(point) - middle, across));
  const BandWeights lean = fit.solve(1e-6);
  std::vector<double> shifts;
  double removed = 0;
  double left = 0;
  for (const Point3 point : slab) {
    const BandWeights row = terms(point);
    const double shift =
        shifts.emplace_back(std::inner_product(row.begin(), row.begin() + 3, lean.begin(), 0.0));
    removed += shift * shift;
    left += power<2>(dot(flat_of(point) - middle, across) -
                     std::inner_product(row.begin(), row.end(), lean.begin(), 0.0));
  }
  // Beside a section's thickness, a slight lean does no harm and cannot be told from chance.
  if (20 * removed < left) return;
  for (size_t i = 0; i < slab.size(); ++i) slab[i] += -shifts[i] * Point3{across.x, across.y};
}

/// Seen along z the points crowd on a line, so that strays show which hid among them in space.
void drop_lone_points(std::vector<Point3>& slab) {
  constexpr size_t kCompanions = 4;
  constexpr size_t kWitnesses = 16;
  const std::vector<Point3> shadow = shadow_of(slab, slab.size());
  const Neighbours neighbours(shadow);
  std::vector<double> reaches;
  for (const Point3 point : shadow) reaches.push_back(neighbours.nearest(point, kCompanions).reach());
  std::vector<Point3> kept;
  for (size_t i = 0; i < slab.size(); ++i) {
    std::vector<double> usual;
    for (const size_t j : neighbours.nearest(shadow[i], kWitnesses)) usual.push_back(reaches[j]);
    if (reaches[i] <= 3 * quantile(usual, 0.5)) kept.push_back(slab[i]);
  }
  slab = std::move(kept);
}

/// The shortest way through the points, with its zigzags smoothed away.
std::vector<Point2> first_guess(const std::vector<Point3>& slab, bool closed) {
  constexpr size_t kMostOrdered = 500;
  constexpr int kPasses = 4;
  const std::vector<Point3> core = shadow_of(slab, std::min(kMostOrdered, slab.size() * 2 / 3));
  std::vector<Point2> line;
  for (const size_t i : closed ? order_round(core) : longest_path(core)) line.push_back(flat_of(core[i]));
  const int count = count_of(line);
  if (closed) line.push_back(line.front());
  line = resampled(line, count);
  for (int pass = 0; pass < kPasses; ++pass) {
    const std::vector<Point2> before = line;
    for (int i = closed ? 0 : 1; i < count; ++i)
      line[i] = mix(before[i], mix(before[i > 0 ? i - 1 : count - 1], before[i + 1], 0.5), 0.5);
    if (closed) line.back() = line.front();
  }
  return line;
}

}  // namespace

bool is_trough(const std::vector<Point3>& slab) {
  constexpr double kLeastGap = 0.15;
  constexpr double kLeastDepth = 0.2;
  std::vector<Point3> line = round_trip(shadow_of(slab, slab.size()));
  open_at_widest_gap(line);
  double depth = 0;
  for (const Point3 point : line)
    depth = std::max(depth, distance_to_segment(point, line.front(), line.back()));
  const double gap = norm(line.back() - line.front());
  return gap > kLeastGap * polyline_length(line) && depth > kLeastDepth * gap;
}

SlabSection fit_slab(std::vector<Point3> slab, bool closed) {
  const double depth = std::abs(std::ranges::max(slab, {}, [](Point3 point) { return std::abs(point.z); }).z);
  for (Point3& point : slab) point.z /= depth + 1e-300;
  remove_lean(slab);
  drop_lone_points(slab);
  const SlabFit fit(slab, first_guess(slab, closed));
  return {fit.polyline(), fit.noise(), fit.uncertainty(), fit.longest_hole()};
}

SlabSection fit_level(std::vector<Point3> places, bool closed) {
  for (Point3& place : places) place.z = 0;
  std::shuffle(places.begin(), places.end(), std::minstd_rand());
  return fit_slab(std::move(places), closed);
}

}  // namespace fairloft
