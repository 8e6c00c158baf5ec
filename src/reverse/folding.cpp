#include "reverse/folding.h"

#include <map>

#include "geometry/neighbours.h"
#include "geometry/statistics.h"
#include "solver/parallel.h"

namespace fairloft {
namespace {

constexpr int kMostRepeats = 250;

/// For each harmonic, about how many of the points follow it.
std::vector<double> harmonic_powers(std::span<const PolarPoint> points) {
  constexpr size_t kMostPoints = 60000;
  constexpr double kRings = 60;
  std::vector<double> radii;
  const size_t stride = points.size() / kMostPoints + 1;
  for (size_t i = 0; i < points.size(); i += stride) radii.push_back(points[i].at.y);
  const double width = quantile(radii, 0.99) / kRings;
  std::map<std::pair<long, long>, std::vector<double>> rings;
  for (size_t i = 0; i < points.size(); i += stride)
    rings[{std::lround(points[i].at.x / width), std::lround(points[i].at.y / width)}].push_back(
        points[i].angle);
  std::vector<double> powers(kMostRepeats + 2);
  for (const auto& [place, angles] : rings) {
    std::vector<Point2> sums(powers.size());
    for (const double angle : angles) {
      const Point2 step = rotated({1, 0}, angle);
      Point2 phase{1, 0};
      for (Point2& sum : sums) {
        sum += phase;
        phase = step.x * phase + step.y * left_of(phase);
      }
    }
    for (size_t k = 1; k < powers.size(); ++k) powers[k] += dot(sums[k], sums[k]) / count_of(angles) - 1;
  }
  return powers;
}

double plane_scatter(std::span<const Point3> points, const Neighbours::Found& found) {
  std::vector<Point3> near;
  for (const std::uint32_t j : found) near.push_back(points[j]);
  const Spread spread = spread_of(near);
  double sum = 0;
  for (const Point3 point : near) sum += power<2>(dot(point - spread.centre, spread.axes[2]));
  return std::sqrt(sum / (count_of(near) - 3));
}

}  // namespace

std::vector<PolarPoint> polar_points(std::span<const Point3> points, const Axis& axis) {
  std::vector<PolarPoint> polar(points.size());
  for_each_block(points.size(), [&](size_t i) {
    polar[i] = {axis.meridional(points[i]), axis.angle(points[i])};
  });
  return polar;
}

Repeats repeats_of(std::span<const PolarPoint> points) {
  const std::vector<double> powers = harmonic_powers(points);
  const auto beside = [&](int k) { return std::max({powers[k - 1], powers[k + 1], 0.0}); };
  int strongest = 2;
  for (int k = 3; k <= kMostRepeats; ++k) {
    if (powers[k] - beside(k) > powers[strongest] - beside(strongest)) strongest = k;
  }
  for (int k = 2; k < strongest; ++k) {
    if (strongest % k == 0 && powers[k] > 2 * beside(k) + 0.015 * powers[strongest]) return {strongest, k};
  }
  return {strongest, strongest};
}

Folding fold(std::span<const PolarPoint> points, int count, bool may_have_strays) {
  constexpr size_t kNear = 9;
  constexpr size_t kProbes = 3000;
  std::vector<Point3> unsorted;
  for (const PolarPoint& point : points)
    unsorted.push_back(Axis().point(point.at, point.folded(2 * kPi / count)));
  const std::vector<std::uint32_t> order = spatial_order(unsorted);
  std::vector<Point3> folded;
  for (const std::uint32_t i : order) folded.push_back(unsorted[i]);
  const Neighbours neighbours(folded);
  std::vector<double> probed;
  std::vector<double> scatters;
  for (size_t i = 0; i < folded.size(); i += folded.size() / kProbes + 1) {
    const Neighbours::Found found = neighbours.nearest(folded[i], Neighbours::kMost);
    // Points that were drawn, not measured, fall on each other.
    probed.push_back(found.reach() * std::sqrt(8.0 / Neighbours::kMost));
    scatters.push_back(plane_scatter(folded, found));
  }
  Folding result{quantile(probed, 0.6), quantile(scatters, 0.5), std::vector<std::uint8_t>(points.size())};
  if (!may_have_strays) return result;
  std::vector<float> reaches(folded.size());
  std::vector<std::array<std::uint32_t, 3>> witnesses(folded.size());
  for_each_block(folded.size(), [&](size_t i) {
    const Neighbours::Found found = neighbours.nearest(folded[i], kNear);
    reaches[i] = static_cast<float>(found.reach());
    std::copy_n(found.end() - 3, 3, witnesses[i].begin());
  });
  for (size_t i = 0; i < folded.size(); ++i) {
    double usual = 0;
    for (const std::uint32_t j : witnesses[i]) usual += reaches[j] / 3;
    const bool is_lonely = reaches[i] > 2 * usual && reaches[i] > 1.5 * result.reach;
    result.is_stray[order[i]] = is_lonely || reaches[i] > 8 * result.reach ? 1 : 0;
  }
  return result;
}

}  // namespace fairloft
