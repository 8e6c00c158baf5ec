#include <gtest/gtest.h>

#include <random>

#include "curve/analysis/analysis.h"
#include "support/measure.h"

namespace fairloft::test {
namespace {

Analysis analysis_of(const Points& points, const FairOptions& options = {}) {
  return analyse(fair_points(points, options), options.point_tolerance, true);
}

/// How far a point lies outside the borders; negative inside.
double outside(const std::vector<Arc>& left, const std::vector<Arc>& right, Point2 point) {
  const auto nearest = [&](const std::vector<Arc>& border) {
    return std::ranges::min(border, {}, [&](const Arc& arc) { return arc.distance_to(point); });
  };
  const double distance = std::min(nearest(left).distance_to(point), nearest(right).distance_to(point));
  return nearest(left).offset_of(point) < 0 && nearest(right).offset_of(point) > 0 ? -distance : distance;
}

/// A chain of arcs whose curvature never turns back, with a point every few arcs.
struct RandomSpiral {
  static constexpr int kArcsPerSpan = 6;

  explicit RandomSpiral(unsigned seed) {
    std::mt19937 random(seed);
    const auto any = [&](double low, double high) {
      return std::uniform_real_distribution<double>(low, high)(random);
    };
    const int spans = static_cast<int>(any(4, 11));
    const double trend = any(-1, 1) > 0 ? 1 : -1;
    // From even growth to a few sudden steps.
    const double suddenness = any(0, 12);
    Arc arc{{any(-5, 5), any(-5, 5)}, rotated({1, 0}, any(0, 7)), any(-0.25, 0.25), 0};
    for (int span = 0; span < spans; ++span) {
      const double length = std::pow(10, any(-1, 0.2));
      for (int i = 0; i < kArcsPerSpan; ++i) {
        arc = {arc.end(), arc.tangent_at(arc.length),
               arc.curvature + trend * 0.02 * std::pow(any(0, 1), suddenness), length / kArcsPerSpan};
        arcs.push_back(arc);
        if (i == 0) points.push_back(arc.start);
      }
    }
    points.push_back(arc.end());
  }

  std::vector<Arc> arcs;
  std::vector<Point2> points;
};

TEST(Corridor, HasTheRadiiAndWidthsOfTheTenPointTable) {
  const Analysis analysis = analysis_of(ten_points());
  const std::vector radii{7.41, 13.30, 20.05, 32.07, 53.25, 74.22, 151.63, 420.59};
  const std::vector widths{0.4361, 0.9426, 1.8853, 1.4323, 0.8599, 1.1672, 1.3125};
  for (size_t i = 0; i < radii.size(); ++i)
    EXPECT_NEAR(-1 / analysis.points[i + 1].curvature.value_or(0), radii[i], 0.005);
  for (size_t i = 0; i < widths.size(); ++i)
    EXPECT_NEAR(analysis.spans[i + 1].corridor.width, widths[i], 0.00005);
  EXPECT_EQ(analysis.spans.front().corridor.bound, Bound::kNoneAtEnd);
  EXPECT_EQ(analysis.spans.back().corridor.bound, Bound::kNoneAtEnd);
  ASSERT_EQ(analysis.runs.size(), 1);
  EXPECT_EQ(analysis.runs[0].trend, 1);
}

TEST(Corridor, HoldsTenThousandRandomSpirals) {
  for (unsigned seed = 0; seed < 10000; ++seed) {
    const RandomSpiral spiral(seed);
    for (const double step : {0.0, std::pow(10.0, -2.0 - seed % 3)}) {
      Series series{spiral.points, false, step / std::sqrt(2)};
      for (Point2& p : series.points)
        p = step > 0 ? step * Point2{std::round(p.x / step), std::round(p.y / step)} : p;
      const Forced forced = find_forced(series);
      ASSERT_TRUE(forced.extrema.empty()) << "seed " << seed;
      const std::vector<SpanCorridor> corridor = find_corridor(series, {series, forced});
      for (int i = RandomSpiral::kArcsPerSpan; i + RandomSpiral::kArcsPerSpan < count_of(spiral.arcs); ++i) {
        const SpanCorridor& span = corridor[i / RandomSpiral::kArcsPerSpan];
        ASSERT_EQ(span.bound, Bound::kSpiral) << "seed " << seed;
        const Point2 point = spiral.arcs[i].point_at(spiral.arcs[i].length / 2);
        ASSERT_LE(outside(span.left, span.right, point), series.tolerance + 1e-12)
            << "seed " << seed << ", step " << step;
      }
    }
  }
}

TEST(Corridor, SomeSpiralTouchesEachBorder) {
  for (const double tolerance : {0.0, 0.01}) {
    for (const double way : {1.0, -1.0}) {
      // A circle through three points and then another, with the points off by all that the tolerance allows.
      const Arc first{{0, 0}, {1, 0}, 0.2, 3};
      const Arc second{first.end(), first.tangent_at(3), 0.2 + way * 0.15, 2};
      const auto off = [&](double along, double side) {
        return first.point_at(along) + (side * way * tolerance) * left_of(first.tangent_at(along));
      };
      const Series series{{off(0, 1), off(1, -1), off(3, -1), second.end()}, false, tolerance};
      const SpanCorridor span = find_corridor(series, {series, find_forced(series)})[1];
      EXPECT_NEAR((way > 0 ? span.left : span.right)[0].offset_of(first.point_at(2)), way * tolerance, 1e-12);
    }
  }
}

TEST(Corridor, AGivenTangentBoundsAnEndSpan) {
  const Analysis analysis =
      analysis_of(sampled(log_spiral, 0, 3, 6), {.conditions = {{.point = 0, .tangent = Point3{0.25, 1}}}});
  const SpanCorridor& span = analysis.spans[0].corridor;
  ASSERT_EQ(span.bound, Bound::kSpiral);
  EXPECT_LT(outside(span.left, span.right, {log_spiral(0.3).x - 1, log_spiral(0.3).y}), 0);
}

TEST(Corridor, HoldsAnEllipseByTheConvexBoundAtItsVertices) {
  const Points points = ellipse(3, 1, 30, 0.07);
  const Analysis analysis = analysis_of(points);
  EXPECT_EQ(analysis.forced_extrema.size(), 4);
  EXPECT_EQ(analysis.runs.size(), 4);
  EXPECT_EQ(analysis.unbounded_spans(), 0);
  EXPECT_EQ(analysis.spans[0].corridor.bound, Bound::kConvex);
  EXPECT_EQ(analysis.spans[3].corridor.bound, Bound::kSpiral);
  const Points middles = ellipse(3, 1, 30, 0.07 + kPi / 30);
  for (size_t i = 0; i < 30; ++i) {
    const Point3 point = middles[i] - points[0];
    EXPECT_LT(outside(analysis.spans[i].corridor.left, analysis.spans[i].corridor.right, {point.x, point.y}),
              0)
        << i;
  }
}

TEST(Forced, CountsWhatNoiseCannotExplain) {
  const Points wave = with_noise(sampled(
                                     [](double x) {
                                       return Point3{x, std::sin(x)};
                                     },
                                     0.5, 9, 600),
                                 1e-3, 2);
  const Analysis analysis = analysis_of(wave, {.point_tolerance = 1.5e-3});
  EXPECT_EQ(analysis.forced_extrema.size(), 3);
  EXPECT_EQ(analysis.forced_inflections.size(), 2);
  EXPECT_TRUE(analysis.suspects.empty());
}

TEST(Suspects, AMistypedPointIsNamedWithItsCost) {
  Points points = rounded(naca(4, 12, 25), 1e-5);
  EXPECT_TRUE(analysis_of(points, {.point_tolerance = 1e-5}).suspects.empty());
  points[10].y += 0.002;
  const std::vector<Suspect> suspects = analysis_of(points, {.point_tolerance = 1e-5}).suspects;
  ASSERT_EQ(suspects.size(), 1);
  EXPECT_EQ(suspects[0].point, 10);
  EXPECT_GE(suspects[0].extrema, 2);
  EXPECT_NEAR(suspects[0].offset, 0.002, 1e-4);
}

TEST(Suspects, AWildPointIsNamedWhereverItIs) {
  for (const int wild : {7, 20}) {
    Points points = sampled(log_spiral, 0, 2, 21);
    points[wild].x *= 100;
    const std::vector<Suspect> suspects = analysis_of(points).suspects;
    ASSERT_EQ(suspects.size(), 1);
    EXPECT_EQ(suspects[0].point, wild);
  }
}

TEST(TangentBand, HoldsEverySpiralWithThoseTangentsAndItsCurvature) {
  for (unsigned seed = 0; seed < 1000; ++seed) {
    const RandomSpiral spiral(seed);
    std::vector<Node> nodes;
    for (size_t i = 0; i < spiral.arcs.size(); i += RandomSpiral::kArcsPerSpan)
      nodes.push_back({spiral.arcs[i].start, spiral.arcs[i].tangent});
    const int trend = spiral.arcs.back().curvature > spiral.arcs.front().curvature ? 1 : -1;
    const TangentBand band = find_tangent_band(nodes, trend, {});
    for (size_t i = 0; i < band.spans.size(); ++i) {
      const Arc& arc = spiral.arcs[i * RandomSpiral::kArcsPerSpan];
      const auto [low, high] = std::minmax({arc.curvature, i > 0 ? (&arc - 1)->curvature : arc.curvature});
      ASSERT_TRUE(high >= band.curvatures[i].low - 1e-6 && low <= band.curvatures[i].high + 1e-6)
          << "seed " << seed;
      const auto& [first, second, width] = band.spans[i];
      const std::vector<Arc> one(first.begin(), first.end());
      const std::vector<Arc> other(second.begin(), second.end());
      ASSERT_LE(std::min(outside(one, other, (&arc + 3)->start), outside(other, one, (&arc + 3)->start)),
                1e-7)
          << "seed " << seed;
    }
  }
}

TEST(TangentBand, CarriesTheLimitsOfTheRadiusAlongTheRun) {
  const Analysis analysis = analysis_of(ten_points());
  EXPECT_LT(analysis.points.front().feasible_curvature.value_or(Interval{0, 0}).low, -1e4);
  EXPECT_EQ(analysis.points.back().feasible_curvature.value_or(Interval{}).high, 0);
  for (size_t i = 1; i + 1 < analysis.spans.size(); ++i) {
    EXPECT_LT(analysis.spans[i].band.value_or(TangentBand::Span{{}, {}, 9}).width,
              analysis.spans[i].corridor.width / 3);
  }
}

}  // namespace
}  // namespace fairloft::test
