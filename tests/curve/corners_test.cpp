#include <gtest/gtest.h>

#include <algorithm>

#include "curve/sharpness.h"
#include "support/measure.h"

namespace fairloft::test {
namespace {

using Indices = std::vector<size_t>;

TEST(Corners, ASharpTrailingEdgeIsOneAndASparseNoseIsNone) {
  for (const int steps : {5, 8, 20, 60}) {
    for (const double thickness : {4, 12, 24}) {
      const FairCurve curve = fair_curve(naca(2, thickness, steps), {.point_tolerance = 1e-5});
      EXPECT_TRUE(curve.closed);
      EXPECT_EQ(curve.corners, Indices{0}) << steps << " steps, " << thickness << "%";
    }
  }
}

TEST(Corners, ABluntEdgeHasTwoAndAStraightBase) {
  for (const size_t steps : {6, 30}) {
    const FairCurve curve = fair_curve(naca(4, 12, static_cast<int>(steps), true), {.point_tolerance = 1e-5});
    EXPECT_EQ(curve.corners, (Indices{0, 2 * steps}));
    EXPECT_EQ(curve.pieces.back().degree, 1);
  }
}

TEST(Corners, AThinSparseEllipseHasNone) { EXPECT_EQ(fair_curve(ellipse(10, 1, 12)).corners, Indices{}); }

TEST(Corners, ASquareWithPointsOnItsSidesIsFourLines) {
  const FairCurve square = fair_curve(Points{{1, 0}, {2, 0}, {2, 1}, {2, 2}, {1, 2}, {0, 2}, {0, 1}, {0, 0}});
  EXPECT_EQ(square.corners, (Indices{1, 3, 5, 7}));
  EXPECT_NEAR(square.length, 8, 1e-12);
}

Indices corners_of_loop(const Points& points) {
  return fair_curve(points, {.closure = Closure::kClosed}).corners;
}

TEST(Corners, APolygonNeedsOnlyItsVertices) {
  const std::vector<Points> polygons{{{0, 0}, {5, 0}, {1, 2}},
                                     {{0, 0}, {16, 0}, {16, 2}, {0, 2}},
                                     {{0, 0}, {5, 0.3}, {10, 0}, {5, -0.3}},
                                     {{-6, 5}, {-5, 1}, {0, 0}, {5, 1}, {6, 5}},
                                     {{0, 0}, {9, 0}, {9, 1}, {1, 1}, {1, 6}, {0, 6}},
                                     {{1, 0}, {7, 0}, {8, 1}, {8, 4}, {7, 5}, {1, 5}, {0, 4}, {0, 1}}};
  for (const Points& polygon : polygons) EXPECT_EQ(corners_of_loop(polygon).size(), polygon.size());
  Points star = ellipse(1, 1, 24);
  for (size_t i = 0; i < star.size(); i += 2) star[i] = 1.4 * star[i];
  EXPECT_EQ(corners_of_loop(star).size(), 24);
}

TEST(Corners, EvenStepsRoundAnEllipseHaveNone) {
  for (const int count : {5, 6, 7, 8, 10}) {
    for (const double width : {1.0, 0.5}) {
      for (const double start : {0.0, kPi / count})
        EXPECT_EQ(corners_of_loop(ellipse(1, width, count, start)), Indices{}) << count << " " << width;
    }
  }
}

TEST(Corners, AFlatSideNeedsOnlyItsEnds) {
  for (const double angle : {2.0, kPi, 5.0}) {
    const Points arc = sampled([](double t) { return Point3{std::cos(t), std::sin(t)}; }, 0, angle, 15);
    EXPECT_EQ(corners_of_loop(arc), (Indices{0, 14})) << angle;
  }
}

TEST(Corners, AGentleKeelIsOneButFacetsAreNone) {
  const auto straight = [](double x) { return Point3{x, 0.08 * std::abs(x)}; };
  const auto curved = [](double x) { return Point3{x, 0.15 * std::abs(x) + 0.1 * x * x}; };
  EXPECT_EQ(fair_curve(sampled(straight, -1, 1, 7)).corners, Indices{3});
  EXPECT_EQ(fair_curve(sampled(curved, -1, 1, 13)).corners, Indices{6});
  const Points vertices = ellipse(1, 1, 24);
  Points facets;
  for (size_t i = 0; i < 24; ++i)
    facets.insert(facets.end(), {vertices[i], mix(vertices[i], vertices[(i + 1) % 24], 0.5)});
  EXPECT_EQ(corners_of_loop(facets), Indices{});
}

TEST(Corners, ALensHasTwo) {
  Points points = sampled(
      [](double t) {
        return Point3{std::sin(t), std::cos(0.6) - std::cos(t)};
      },
      -0.6, 0.6, 7);
  points.pop_back();
  for (int i = 0; i < 6; ++i) points.push_back(-1.0 * points[i]);
  const FairCurve lens = fair_curve(points);
  EXPECT_EQ(lens.corners, (Indices{0, 6}));
  EXPECT_NEAR(lens.length, 2.4, 1e-8);
}

TEST(Corners, AreFoundInDenseNoise) {
  const Points vee = with_noise(sampled(
                                    [](double x) {
                                      return Point3{x, std::abs(x)};
                                    },
                                    -1, 1, 801),
                                1e-3, 5);
  const FairCurve curve = fair_curve(vee, {.point_tolerance = 3e-3});
  ASSERT_EQ(curve.corners.size(), 1);
  EXPECT_LT(norm(vee[curve.corners[0]]), 1e-2);
}

TEST(Corners, DenseNoiseMakesNone) {
  for (unsigned seed = 0; seed < 5; ++seed) {
    const Points noisy = with_noise(ellipse(1, 0.3, 3000), 2e-3, seed);
    EXPECT_LT(std::ranges::max(sharpness_of(noisy, true, 3e-3)), 1) << seed;
  }
}

TEST(Corners, ABluntEdgeKeepsBothAmongCloseNoisyPoints) {
  for (unsigned seed = 0; seed < 5; ++seed) {
    const FairCurve curve =
        fair_curve(with_noise(naca(2, 12, 100, true), 7e-5, seed), {.point_tolerance = 1e-4});
    EXPECT_EQ(curve.corners, (Indices{0, 200})) << seed;
  }
}

TEST(Corners, AJogWithinTheToleranceIsNone) {
  Points points = ellipse(1, 0.5, 200);
  points.insert(points.begin() + 51, points[50] + Point3{0, 8e-5});
  EXPECT_LT(std::ranges::max(sharpness_of(points, true, 1e-4)), 1);
}

/// Two lines of ten steps that meet at the origin.
Points vee(double turn) {
  const auto at = [&](double x) { return x < 0 ? Point3{x, 0} : x * Point3{std::cos(turn), std::sin(turn)}; };
  return sampled(at, -1, 1, 21);
}

TEST(Sharpness, GrowsWithTheTurnBetweenLines) {
  for (const double degrees : {1, 2, 6, 45}) {
    const std::vector<double> scores = sharpness_of(vee(degrees * kDegree), false, 0);
    for (size_t i = 0; i < scores.size(); ++i) {
      if (i == 10) {
        EXPECT_NEAR(scores[i], degrees / 3, 1e-9);
      } else {
        EXPECT_LT(scores[i], kFaintSharpness) << degrees << " " << i;
      }
    }
  }
}

TEST(Sharpness, LeavesOutWhatTheToleranceExplains) {
  EXPECT_LT(sharpness_of(vee(6 * kDegree), false, 2e-3)[10], 1);
}

TEST(Sharpness, IsTheSameHoweverThePointsAreListedOrPlaced) {
  const Points points = naca(4, 12, 15, true);
  const std::vector<double> scores = sharpness_of(points, true, 1e-5);
  Points other = turned(placed(points, 100, 1, {3, 4, 5}), unit(Point3{1, 2, 3}), 2);
  std::ranges::reverse(other);
  const std::vector<double> others = sharpness_of(other, true, 1e-3);
  for (size_t i = 0; i < scores.size(); ++i) EXPECT_NEAR(others[scores.size() - 1 - i], scores[i], 1e-6) << i;
}

TEST(Sharpness, HardlyHintsAtACornerOnASparseCircle) {
  for (const int count : {8, 12, 50})
    EXPECT_LT(std::ranges::max(sharpness_of(ellipse(1, 1, count), true, 0)), kFaintSharpness) << count;
}

TEST(Corners, TheUserOverridesWhatThePointsSuggest) {
  EXPECT_EQ(fair_curve(ten_points(), {.corners = Indices{4}}).pieces.size(), 2);
  const FairCurve open = fair_curve(naca(0, 12, 20), {.closure = Closure::kOpen, .corners = Indices{}});
  EXPECT_FALSE(open.closed);
  EXPECT_EQ(open.pieces.size(), 1);
}

TEST(Closure, ArcsAndCoilsStayOpen) {
  EXPECT_FALSE(fair_curve(sampled(
                              [](double t) {
                                return Point3{std::cos(t), std::sin(t)};
                              },
                              0, 5, 11))
                   .closed);
  EXPECT_FALSE(fair_curve(sampled(log_spiral, 0, 2 * kPi, 7)).closed);
  EXPECT_FALSE(fair_curve(sampled(
                              [](double t) {
                                return (1 + t / 20) * Point3{std::cos(t), std::sin(t)};
                              },
                              0, 6 * kPi, 60))
                   .closed);
}

}  // namespace
}  // namespace fairloft::test
