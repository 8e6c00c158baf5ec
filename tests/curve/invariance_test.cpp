#include <gtest/gtest.h>

#include <algorithm>

#include "support/measure.h"
#include "support/property.h"

namespace fairloft::test {
namespace {

constexpr double kTolerance = 1e-4;

/// Moves, turns in space, mirrors and scales.
struct Motion {
  Point3 axis = unit(Point3{any_between(0.1, 1), any_between(-1, 1), any_between(-1, 1)});
  double angle = any_between(0, 2 * kPi);
  double scale = std::pow(10, any_between(-3, 6));
  Point3 shift{any_between(0, 100), any_between(0, 100), any_between(0, 100)};
  bool mirrors = any_between(0, 1) > 0.5;

  [[nodiscard]] Points operator()(Points points) const {
    for (Point3& point : points) point.x *= mirrors ? -1 : 1;
    return placed(turned(points, axis, angle), scale, 0, scale * shift);
  }
};

/// `loop` lists each point of a closed curve once.
std::string change_under_any_motion(const Points& points, bool loop, double tolerance) {
  const FairCurve before = fair_curve(points, {.point_tolerance = tolerance});
  const Motion motion;
  Points moved = motion(points);
  if (any_between(0, 1) > 0.5) std::ranges::reverse(moved);
  if (loop)
    std::rotate(moved.begin(), moved.begin() + static_cast<int>(any_between(0, count_of(moved) - 1)),
                moved.end());
  const FairCurve after = fair_curve(moved, {.point_tolerance = tolerance * motion.scale});
  if (!after.within_tolerance) return "it misses a point";
  if (after.closed != before.closed || after.corners.size() != before.corners.size())
    return "its closure or corners differ";
  if (after.curvature_extrema != before.curvature_extrema || after.inflections != before.inflections)
    return "its counts differ";
  const double distance = farthest(motion(points_on(before.pieces, 1)), after.pieces) / motion.scale;
  return distance <= std::max(tolerance / 10, 1e-5) ? "" : "its shape differs by " + std::to_string(distance);
}

TEST(Invariance, OfAnExactSpiral) {
  EXPECT_EQ(counterexample(12,
                           [] {
                             return change_under_any_motion(sampled(log_spiral, 0, any_between(1, 5),
                                                                    static_cast<int>(any_between(6, 14))),
                                                            false, 0);
                           }),
            "");
}

TEST(Invariance, OfARoundedAirfoil) {
  EXPECT_EQ(counterexample(25,
                           [] {
                             const bool blunt = any_between(0, 1) > 0.5;
                             Points points = rounded(naca(any_between(0, 6), any_between(6, 20),
                                                          static_cast<int>(any_between(10, 40)), blunt),
                                                     kTolerance);
                             if (!blunt) points.pop_back();
                             return change_under_any_motion(points, true, kTolerance);
                           }),
            "");
}

TEST(Invariance, OfANoisySmoothLoop) {
  EXPECT_EQ(counterexample(15,
                           [] {
                             const Points points = with_noise(
                                 ellipse(1, any_between(0.2, 0.9), static_cast<int>(any_between(16, 60))),
                                 kTolerance / 2, 7);
                             return change_under_any_motion(points, true, kTolerance);
                           }),
            "");
}

}  // namespace
}  // namespace fairloft::test
