#include <gtest/gtest.h>

#include "curve/extrema.h"
#include "curve/forms/rendition.h"
#include "geometry/polygon.h"
#include "support/measure.h"

namespace fairloft::test {
namespace {

Points points_on_arcs(const Rendition& rendition) {
  Points points;
  for (const Arc& arc : rendition.arcs) {
    for (int i = 0; i <= 14; ++i) points.push_back(rendition.plane.lifted(arc.point_at(arc.length * i / 14)));
  }
  return points;
}

std::vector<double> curvatures_of(const Rendition& rendition) {
  std::vector<double> curvatures;
  for (const Arc& arc : rendition.arcs) curvatures.push_back(arc.curvature);
  return curvatures;
}

void expect_tangent_chain(const Rendition& rendition, const FairedCurve& curve, double tolerance) {
  const double error = farthest(points_on_arcs(rendition), curve.result.pieces);
  EXPECT_LE(error, rendition.contour_error);
  EXPECT_LE(rendition.contour_error, tolerance);
  const std::vector<Arc>& arcs = rendition.arcs;
  for (size_t i = curve.result.closed ? 0 : 1; i < arcs.size(); ++i) {
    const Arc& before = arcs[(i + arcs.size() - 1) % arcs.size()];
    EXPECT_LT(norm(before.end() - arcs[i].start), 1e-9);
    EXPECT_LT(norm(before.tangent_at(before.length) - arcs[i].tangent), 1e-8);
  }
}

TEST(Arcs, OfTheTenPointTableGrowStrictly) {
  const FairedCurve curve = fair_points(ten_points(), {});
  for (const FormOptions& options : {FormOptions{Form::kArcs, 1e-3},
                                     {Form::kArcs, 0.262, true},
                                     {Form::kArcs, 1e-3, true},
                                     {Form::kArcs, 1e-5}}) {
    const Rendition rendition = render(curve, options);
    expect_tangent_chain(rendition, curve, options.tolerance);
    const std::vector<double> curvatures = curvatures_of(rendition);
    EXPECT_EQ(std::ranges::adjacent_find(curvatures, std::greater_equal{}), curvatures.end());
    EXPECT_LT(curvatures.back(), 0);
  }
}

TEST(Arcs, ThroughThePointsAreTwoASpan) {
  const Rendition rendition = render(fair_points(ten_points(), {}), {Form::kArcs, 0.262, true});
  ASSERT_EQ(rendition.arcs.size(), 18);
  for (size_t i = 0; i < 9; ++i)
    EXPECT_LT(norm(rendition.plane.lifted(rendition.arcs[2 * i].start) - ten_points()[i]), 1e-8);
}

TEST(Arcs, OfAClothoidAreAsFewAsTheoryAllows) {
  // Steps of curvature of length h stray by h^3 / (72 sqrt(3)) from a clothoid of unit slope.
  const Rendition rendition = render(fair_points(sampled(clothoid, 0, 2, 30), {}), {Form::kArcs, 1e-6});
  EXPECT_LE(rendition.arcs.size(), 2 / std::cbrt(72 * std::sqrt(3) * 1e-6) + 3);
}

TEST(Arcs, RoundALoopTurnOnlyWhereItDoes) {
  const FairedCurve curve = fair_points(turned(ellipse(30, 10, 24, 0.4), unit(Point3{1, 1, 0}), 0.7), {});
  for (const bool through_points : {false, true}) {
    const Rendition rendition = render(curve, {Form::kArcs, 0.002, through_points});
    expect_tangent_chain(rendition, curve, 0.002);
    EXPECT_EQ(count_extrema(curvatures_of(rendition), 1, true, 1e-12), 4);
  }
}

TEST(Arcs, LinesAndCirclesStayThemselves) {
  EXPECT_EQ(render(fair_points(ellipse(5, 5, 9), {}), {Form::kArcs}).arcs.size(), 2);
  const Rendition letter_d =
      render(fair_points(Points{{0, -1}, {1, 0}, {0, 1}, {0, -1}}, {.corners = {{0, 2}}}), {Form::kArcs});
  ASSERT_EQ(letter_d.arcs.size(), 2);
  EXPECT_NEAR(letter_d.arcs[0].curvature, 1, 1e-9);
  EXPECT_TRUE(letter_d.arcs[1].is_line());
}

TEST(Beziers, AreG2AndWithinTheTolerance) {
  for (const Points& points : {ten_points(), ellipse(30, 10, 24, 0.4)}) {
    const FairedCurve curve = fair_points(points, {});
    const Rendition rendition = render(curve, {Form::kBezier, 1e-3});
    const BSplineCurve& chain = rendition.beziers.at(0);
    EXPECT_EQ(chain.degree, 2);
    EXPECT_TRUE(rendition.notes.empty());
    EXPECT_LE(farthest(points_on({chain}), curve.result.pieces), 1e-3);
    for (size_t k = 3; k + 3 < chain.knots.size(); k += 2) {
      EXPECT_NEAR(curvature_at(chain, chain.knots[k] - 1e-10) / curvature_at(chain, chain.knots[k] + 1e-10),
                  1, 1e-7);
    }
    if (curve.result.closed) {
      EXPECT_NEAR(curvature_at(chain, 0), curvature_at(chain, chain.knots.back()), 1e-8);
    }
  }
}

TEST(Beziers, SayThatCurvatureJumpsAtAnInflection) {
  const FairedCurve curve = fair_points(sampled(clothoid, -1, 2, 12), {});
  const Rendition rendition = render(curve, {Form::kBezier, 1e-5});
  EXPECT_LE(farthest(points_on(rendition.beziers), curve.result.pieces), 1e-5);
  ASSERT_EQ(rendition.notes.size(), 1);
  EXPECT_TRUE(holds(rendition.notes[0], "jumps at 1 of"));
}

TEST(Condensation, KeepsThePointsAndTheirGrowingRadii) {
  const FairedCurve curve = fair_points(ten_points(), {});
  for (const FormOptions& options : {FormOptions{Form::kPoints, 1e-3}, {Form::kPoints, 1e-3, false, 4}}) {
    const Points dense = render(curve, options).points;
    for (const Point3 given : ten_points())
      EXPECT_EQ(std::ranges::count_if(dense, [&](Point3 p) { return norm(p - given) == 0; }), 1);
    double before = -HUGE_VAL;
    for (size_t i = 2; i < dense.size(); ++i) {
      const double curvature =
          circle_curvature(Plane{}.flat(dense[i - 2]), Plane{}.flat(dense[i - 1]), Plane{}.flat(dense[i]));
      EXPECT_GT(curvature, std::exchange(before, curvature)) << i;
    }
    if (options.levels) {
      EXPECT_EQ(dense.size(), 9 * 16 + 1);
    }
  }
}

}  // namespace
}  // namespace fairloft::test
