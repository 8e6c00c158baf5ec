#include "reverse/wheel_axis.h"

#include <fmt/core.h>

#include "fairloft/error.h"
#include "geometry/neighbours.h"
#include "geometry/statistics.h"
#include "reverse/folding.h"
#include "solver/least_squares.h"
#include "solver/parallel.h"

namespace fairloft {
namespace {

/// How well a part repeats about a line.
struct AxisTrial {
  WheelAxis axis;
  /// Shares of all points: those that a turn by whole pitches lays on the part, and that any turn does.
  double matched = 0;
  double revolved = 0;
  /// The share of the rest that a turn by whole pitches lays on the part.
  double repeated = 0;

  /// A symmetric wheel can also be flipped onto itself, but has no hub round that line.
  [[nodiscard]] double merit() const { return matched + 0.3 * revolved; }
};

class SelfMatch {
 public:
  explicit SelfMatch(std::span<const Point3> points)
      : points_(points), neighbours_(points), probes_(sample_of(points, kProbes)) {
    std::vector<double> reaches;
    for (const Point3 probe : probes_) reaches.push_back(neighbours_.nearest(probe, kPatch).reach());
    reach_ = quantile(reaches, 0.8);
    if (reach_ == 0) throw Error("most of its points lie on top of each other; give a scan or a mesh");
  }

  [[nodiscard]] std::vector<Ray> normals() const {
    std::vector<Ray> result;
    for (const Point3 probe : probes_) result.push_back(patch_at(probe).first);
    return result;
  }

  [[nodiscard]] AxisTrial trial(Ray line, std::optional<int> count, bool may_move) const {
    constexpr size_t kSpectrumPoints = 40000;
    const std::vector<Point3> some = sample_of(points_, kSpectrumPoints);
    WheelAxis axis{line};
    Repeats repeats;
    std::vector<double> radii;
    // About a line that is far off, the rhythm may be wrong, and yet lead nearer to the axis.
    for (int round = 0; round < 2; ++round) {
      std::vector<Point3> centred;
      for (const Point3 point : some) centred.push_back(point - axis.line.point);
      const std::vector<PolarPoint> polar = polar_points(centred, Axis(axis.line.direction));
      repeats = repeats_of(polar);
      radii.clear();
      for (const PolarPoint& point : polar) radii.push_back(point.at.y);
      if (axis.repeats == count.value_or(repeats.whole)) break;
      axis.repeats = count.value_or(repeats.whole);
      if (may_move) axis = refined(axis, probes_, 12);
    }
    const double gap = 2 * kPi / count.value_or(repeats.strongest);
    const double slack = std::max(reach_, quantile(radii, 0.99) * std::min(0.012, 0.07 * gap));
    const auto lands = [&](Point3 probe, double angle) {
      const Point3 turned = Motion::about(axis.line.point, angle * axis.line.direction)(probe);
      return neighbours_.nearest(turned, 1).reach() < slack;
    };
    // A small turn would lay anything on itself.
    const double whole = 2 * kPi * std::ceil(axis.repeats / 6.0) / axis.repeats;
    AxisTrial result{axis};
    for (const Point3 probe : probes_) {
      const bool is_matched = lands(probe, whole) || lands(probe, -whole);
      const bool is_revolved = lands(probe, whole + 0.41 * gap) || lands(probe, -whole + 0.41 * gap);
      result.matched += is_matched ? 1.0 / count_of(probes_) : 0;
      result.revolved += is_revolved ? 1.0 / count_of(probes_) : 0;
      result.repeated += is_matched && !is_revolved ? 1.0 / count_of(probes_) : 0;
    }
    result.repeated /= std::max(1 - result.revolved, 1e-9);
    return result;
  }

  /// Moves the line until turns by whole pitches lay the samples on the part.
  [[nodiscard]] WheelAxis refined(WheelAxis axis, const std::vector<Point3>& samples, int steps) const {
    std::vector<BandWeights> rows(samples.size());
    std::vector<double> gaps(samples.size());
    std::vector<double> roughness(samples.size());
    for (int step = 0; step < steps; ++step) {
      const Plane plane = plane_with_normal(axis.line.point, axis.line.direction);
      for_each_block(samples.size(), [&](size_t i) {
        const double angle = 2 * kPi * static_cast<double>(1 + i % (axis.repeats - 1)) / axis.repeats;
        const Motion turn = Motion::about(plane.origin, angle * plane.normal());
        const Point3 turned = turn(samples[i]);
        const auto [patch, scatter] = patch_at(turned);
        const Point3 back = turn.inverse().turned(patch.direction);
        const Point3 tilt =
            cross(turned - plane.origin, patch.direction) - cross(samples[i] - plane.origin, back);
        const Point3 shift = patch.direction - back;
        rows[i] = {dot(tilt, plane.x_axis), dot(tilt, plane.y_axis), dot(shift, plane.x_axis),
                   dot(shift, plane.y_axis)};
        gaps[i] = dot(patch.point - turned, patch.direction);
        // A sample that lands in a hole says nothing.
        const bool is_in_hole = norm(cross(patch.point - turned, patch.direction)) > reach_;
        roughness[i] = is_in_hole ? HUGE_VAL : scatter;
      });
      // Faces that fit whatever the line does must not set the scale alone.
      std::vector<double> sizes;
      for (size_t i = 0; i < gaps.size(); ++i) {
        if (std::isfinite(roughness[i])) sizes.push_back(std::abs(gaps[i]));
      }
      const double scale = quantile(sizes, 0.75) + 1e-6 * reach_;
      LeastSquares fit;
      for (size_t i = 0; i < samples.size(); ++i)
        fit.add(rows[i], gaps[i],
                power<2>(1 / (1 + (power<2>(gaps[i] / 2) + power<2>(roughness[i] / 2)) / power<2>(scale))));
      const BandWeights x = fit.solve(1e-6);
      if (!std::isfinite(x[0] + x[1] + x[2] + x[3])) break;
      axis.line = {plane.lifted({x[2], x[3]}),
                   unit(plane.normal() + cross(plane.lifted_direction({x[0], x[1]}), plane.normal()))};
    }
    return axis;
  }

 private:
  static constexpr size_t kProbes = 2000;
  static constexpr size_t kPatch = 10;

  /// The plane of the points near a place, and their scatter from it.
  [[nodiscard]] std::pair<Ray, double> patch_at(Point3 place) const {
    std::vector<Point3> near;
    for (const std::uint32_t j : neighbours_.nearest(place, kPatch)) near.push_back(points_[j]);
    const Spread spread = spread_of(near);
    double sum = 0;
    for (const Point3 point : near) sum += power<2>(dot(point - spread.centre, spread.axes[2]));
    return {{spread.centre, spread.axes[2]}, std::sqrt(sum / kPatch)};
  }

  std::span<const Point3> points_;
  Neighbours neighbours_;
  std::vector<Point3> probes_;
  double reach_ = 0;
};

AxisTrial best_trial(const SelfMatch& match, std::optional<int> count) {
  const std::vector<Ray> normals = match.normals();
  std::vector<Point3> places;
  for (const Ray& normal : normals) places.push_back(normal.point);
  const Spread spread = spread_of(places);
  std::vector<Ray> principal;
  for (const Point3 direction : spread.axes) principal.push_back({spread.centre, direction});
  std::vector<Ray> lines = axes_of_normals(normals, principal);
  lines.insert(lines.end(), principal.begin(), principal.end());
  AxisTrial best;
  for (const Ray& line : lines) {
    if (!std::isfinite(norm(line.point) + norm(line.direction))) continue;
    const AxisTrial trial = match.trial(line, count, true);
    if (trial.merit() > best.merit()) best = trial;
    if (best.repeated > 0.9 && best.revolved > 0.2) break;
  }
  return best;
}

}  // namespace

WheelAxis find_wheel_axis(std::span<const Point3> points, std::optional<Ray> given,
                          std::optional<int> count) {
  constexpr size_t kFinalSamples = 30000;
  const SelfMatch match(points);
  const AxisTrial best = given ? match.trial(*given, count, false) : best_trial(match, count);
  if (best.revolved > 0.98)
    throw Error(fmt::format("it is a body of revolution and shows no blades; {}", kHiddenBlades));
  if (best.repeated < 0.65) {
    throw Error(fmt::format(
        "it has no rotational symmetry{}: at best, with {} pitches, a turn lays only {:.0f}% of what stands "
        "out from it on the part again. Give a whole wheel with evenly spaced blades; for one blade, use "
        "'fairloft slice'",
        given || count ? " with the axis or the number of blades given" : "", best.axis.repeats,
        100 * best.repeated));
  }
  return given ? best.axis
               : match.refined(best.axis, sample_of(points, std::min(kFinalSamples, points.size() / 10)), 4);
}

}  // namespace fairloft
