#include "reverse/comparison.h"

#include "geometry/neighbours.h"
#include "geometry/shells.h"
#include "geometry/statistics.h"
#include "solver/parallel.h"

namespace fairloft {
namespace {

using Reading = WheelGauge::Reading;

/// The points of all blades of one kind, turned onto the first.
class FoldedKind {
 public:
  FoldedKind(const Comparison& comparison, const MachineSpec& spec, int kind)
      : comparison_(comparison), count_(spec.blade_count) {
    constexpr size_t kMostPoints = 150000;
    std::vector<Motion> turns;
    for (int copy = 0; copy < count_; ++copy) turns.push_back(spec.axis.turn(-copy * spec.pitch()));
    std::vector<size_t> all;
    for (size_t i = 0; i < comparison.points.size(); ++i) {
      const Reading& reading = comparison.readings[i];
      if (reading.part == Reading::kBlade && reading.kind == kind) all.push_back(i);
    }
    for (size_t k = 0; k < all.size(); k += all.size() / kMostPoints + 1) {
      indices_.push_back(all[k]);
      points_.push_back(turns[comparison.readings[all[k]].copy](comparison.points[all[k]]));
    }
    if (!points_.empty()) neighbours_.emplace(points_);
  }

  /// For each blade, how far its points lie outside the others there. What the result misses of them all
  /// drops out.
  [[nodiscard]] std::vector<std::vector<double>> offsets() const {
    std::vector<double> own(points_.size());
    for_each_block(own.size(), [&](size_t k) {
      std::vector<double> others;
      for (const std::uint32_t j : neighbours_->nearest(points_[k], 12)) {
        if (copy_of(j) != copy_of(k)) others.push_back(comparison_.readings[indices_[j]].deviation);
      }
      own[k] = comparison_.readings[indices_[k]].deviation - quantile(std::move(others), 0.5);
    });
    std::vector<std::vector<double>> result(count_);
    for (size_t k = 0; k < own.size(); ++k) result[copy_of(k)].push_back(own[k]);
    return result;
  }

  /// The share of the mesh that no point is near.
  [[nodiscard]] double unseen_share(const Mesh& mesh, double reach) const {
    constexpr size_t kProbes = 2000;
    const auto is_unseen = [&](Point3 probe) {
      return !neighbours_ || neighbours_->nearest(probe, 1).reach() > reach;
    };
    return static_cast<double>(std::ranges::count_if(points_on(mesh, kProbes), is_unseen)) / kProbes;
  }

 private:
  [[nodiscard]] int copy_of(size_t point) const { return comparison_.readings[indices_[point]].copy; }

  const Comparison& comparison_;
  int count_;
  std::vector<size_t> indices_;
  std::vector<Point3> points_;
  std::optional<Neighbours> neighbours_;
};

/// A blade is damaged if a hundredth of it lies much farther from the others than is usual among them.
void add_blades(Comparison& result, int kind, const std::vector<std::vector<double>>& offsets,
                double least_damage) {
  std::vector<double> counts;
  std::vector<double> worst;
  for (int copy = 0; copy < count_of(offsets); ++copy) {
    const Statistics own =
        result.each_blade.emplace_back(BladeDeviation{kind, copy, statistics_of(offsets[copy])}).statistics;
    counts.push_back(static_cast<double>(own.count));
    if (own.count > 0) worst.push_back(own.percentiles[2]);
  }
  for (BladeDeviation& blade : std::span(result.each_blade).last(offsets.size())) {
    blade.seen = static_cast<double>(blade.statistics.count) / std::max(1.0, quantile(counts, 0.5));
    blade.is_damaged =
        offsets.size() > 2 && blade.statistics.percentiles[2] > 3 * quantile(worst, 0.5) + least_damage;
  }
}

double unseen_share_of_hub(const Comparison& result, const Machine& machine, const Wheel& wheel) {
  constexpr size_t kMostPoints = 50000;
  constexpr int kBins = 50;
  const Interval range = wheel.bodies.front().range();
  std::vector<double> densities(kBins);
  for (size_t i = 0; i < result.points.size(); i += result.points.size() / kMostPoints + 1) {
    if (result.readings[i].part != Reading::kWall) continue;
    const Point2 at = machine.spec.axis.meridional(result.points[i]);
    densities[std::clamp(static_cast<int>(kBins * range.share_of(machine.hub.place_of(at).x)), 0,
                         kBins - 1)] += 1 / at.y;
  }
  const double least = 0.15 * quantile(densities, 0.75);
  return static_cast<double>(
             std::ranges::count_if(densities, [&](double density) { return density <= least; })) /
         kBins;
}

}  // namespace

bool Comparison::is_on_damaged_blade(size_t point) const {
  const Reading& reading = readings[point];
  return reading.part == Reading::kBlade &&
         each_blade[reading.kind * (each_blade.back().copy + 1) + reading.copy].is_damaged;
}

Comparison compare(const Machine& machine, const Wheel& wheel, std::vector<Point3> points,
                   const ComparisonOptions& options) {
  const WheelGauge gauge(machine, wheel);
  const double diameter = diameter_of(machine, wheel);
  Comparison result{std::move(points)};
  result.readings.resize(result.points.size());
  const std::vector<PolarPoint> polar = polar_points(result.points, machine.spec.axis);
  const std::vector<std::uint32_t> order = spatial_order(result.points);
  for_each_block(polar.size(), [&](size_t k) {
    const std::uint32_t i = order[k];
    result.readings[i] = gauge.read(polar[i]);
  });
  for (int kind = 0; kind < count_of(machine.blades); ++kind) {
    const FoldedKind folded(result, machine.spec, kind);
    add_blades(result, kind, folded.offsets(),
               options.keeps_damaged ? HUGE_VAL : std::max(3e-4 * diameter, 3 * options.roughness));
    result.unseen_blades =
        std::max(result.unseen_blades,
                 folded.unseen_share(gauge.blade_mesh(kind), 2 * options.reach + 0.005 * diameter));
  }
  std::array<std::vector<double>, 3> values;
  for (size_t i = 0; i < result.points.size(); ++i) {
    if (result.is_on_damaged_blade(i)) continue;
    for (size_t k = result.readings[i].part; k < values.size(); ++k)
      values[k].push_back(result.readings[i].deviation);
  }
  std::tie(result.blades, result.bladed, result.all) =
      std::tuple(statistics_of(values[0]), statistics_of(values[1]), statistics_of(values[2]));
  result.overlap = gauge.overlap();
  result.unseen_hub = unseen_share_of_hub(result, machine, wheel);
  return result;
}

}  // namespace fairloft
