#include "slicing/cutting.h"

#include <fmt/core.h>

#include "fairloft/error.h"
#include "geometry/polygon.h"
#include "geometry/polyline.h"

namespace fairloft {
namespace {

constexpr double kLeastTolerance = 2e-5;

/// Drops points that are nearer to the one before than its scatter makes useful.
std::vector<Point3> spaced(const std::vector<Point3>& points, double least) {
  std::vector<Point3> kept{points.front()};
  for (const Point3 point : points) {
    if (norm(point - kept.back()) > least && norm(point - points.back()) > least) kept.push_back(point);
  }
  kept.push_back(points.back());
  return kept;
}

}  // namespace

std::pair<Levels, Slices> stack_for(const std::vector<Point3>& points, const SliceOptions& options) {
  const std::vector<Point3> few = sample_of(points, 10000);
  const Box box = box_of(few);
  Slices slices{.sections = {},
                .by = options.by.value_or(options.flowpath != nullptr ? SliceBy::kSpan : SliceBy::kPlane)};
  const Point3 longest =
      std::ranges::max(kAxes, {}, [&](Point3 axis) { return dot(box.high - box.low, axis); });
  slices.axis = options.axis.value_or(slices.by == SliceBy::kPlane ? longest : kAxes[2]);
  return {Levels(slices.by, Axis(slices.axis), spread_of(few).centre, options.flowpath), slices};
}

std::vector<double> choose_levels(const SliceOptions& options, const std::vector<double>& heights,
                                  const Levels& stack, int probes,
                                  const std::function<double(double, double)>& size_at) {
  constexpr double kSteepestTaper = 0.8;
  const auto [low, high] = std::ranges::minmax(heights);
  for (const double level : options.levels) {
    if (level < low || level > high)
      throw Error(
          fmt::format("the level {:.6g} misses it; it reaches from {:.6g} to {:.6g}", level, low, high));
  }
  if (!options.levels.empty()) return options.levels;
  const double step = (high - low) / probes;
  const auto first_whole = [&](double end, double way) {
    const auto level = [&](int probe) { return end + way * (probe + 0.5) * step; };
    double before = size_at(level(0), step);
    for (int probe = 0; probe < probes * 2 / 5; ++probe) {
      const double size = size_at(level(probe + 1), step);
      if (before > 0 && size - before < kSteepestTaper * step * stack.spacing())
        return level(probe > 0 ? probe + 1 : 0);
      before = size;
    }
    return level(0);
  };
  const int count = options.sections.value_or(kDefaultSections);
  if (count == 1) return {mix(low, high, 0.5)};
  return even_breaks(first_whole(low, 1), first_whole(high, -1), count - 1);
}

void add_section(Slices& slices, const std::vector<Point3>& points, double scatter) {
  slices.tolerance = std::max({slices.tolerance, 4 * scatter, kLeastTolerance * extent(points)});
  slices.sections.push_back(spaced(points, std::max(6 * scatter, 1e-5 * extent(points))));
}

}  // namespace fairloft
