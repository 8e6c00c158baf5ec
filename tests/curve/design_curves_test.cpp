#include "curve/design/design_curves.h"

#include <gtest/gtest.h>

#include <random>

namespace fairloft::test {
namespace {

TEST(FreeCubic, PassesItsPointAtItsAngleAndRecoversAlphaAndBeta) {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> share(0.15, 0.85);
  for (int trial = 0; trial < 100; ++trial) {
    const FreeCubic known{{1, 2},
                          {100 * share(random), 10 + 40 * share(random)},
                          {100, 5},
                          3 * share(random),
                          3 * share(random)};
    const Jet<Point2> target = known.spline().jet(share(random));
    const std::vector<FreeCubic> found =
        known.through(target.position, std::atan2(target.first.y, target.first.x));
    ASSERT_FALSE(found.empty());
    EXPECT_TRUE(std::ranges::any_of(found, [&](const FreeCubic& c) {
      return std::hypot(c.alpha - known.alpha, c.beta - known.beta) < 1e-7;
    }));
    const Spline2 spline = found.front().spline();
    const Jet<Point2> passed = spline.jet(project(spline, target.position, 0.5));
    EXPECT_LT(norm(passed.position - target.position), 1e-9);
    EXPECT_LT(std::abs(angle_between(passed.first, target.first)), 1e-9);
  }
}

TEST(FreeCubic, IsTheChordAtZero) {
  const Spline2 chord = FreeCubic{{0, 0}, {3, 9}, {10, 5}, 0, 0}.spline();
  for (const double t : {0.1, 0.5, 0.8}) EXPECT_NEAR(cross(chord.at(t), {10, 5}), 0, 1e-12);
}

TEST(WeightedBezier, KeepsItsEndsAndTakesItsWeights) {
  const WeightedBezier plain{{{0, 20}, {20, 20}, {38, 30}, {45, 55}, {45, 80}}};
  EXPECT_LT(norm(plain.spline().at(0.5) - (1.0 / 16) * Point2{533, 580}), 1e-12);
  const WeightedBezier weighted{plain.poles, {{{1.1, 0.9}, {0.95, 1}, {1.2, 1.05}}}, {3, 4}};
  const Spline2 spline = weighted.spline();
  for (const double end : {0.0, 1.0}) {
    EXPECT_LT(norm(spline.at(end) - plain.at(end)), 1e-12);
    EXPECT_LT(norm(spline.jet(end).first - plain.spline().jet(end).first), 1e-9);
  }
  for (int k = 0; k < 3; ++k) {
    const Point2 arm = plain.at((k + 1) / 4.0) - weighted.origin;
    const Point2 wanted{weighted.weights[k].x * arm.x, weighted.weights[k].y * arm.y};
    EXPECT_LT(norm(spline.at((k + 1) / 4.0) - weighted.origin - wanted), 2e-7);
  }
}

}  // namespace
}  // namespace fairloft::test
