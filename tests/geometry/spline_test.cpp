#include "geometry/spline.h"

#include <gtest/gtest.h>

#include "curve/spline_fit.h"
#include "geometry/arc_length.h"
#include "geometry/plane.h"
#include "geometry/polygon.h"
#include "geometry/trace.h"
#include "support/measure.h"

namespace fairloft::test {
namespace {

Spline2 unit_circle() {
  return fit_spline(Basis::on_breaks(even_breaks(0, 2 * kPi, 100), true), [](double t) {
    return Point2{std::cos(t), std::sin(t)};
  });
}

TEST(Spline, EvaluatesAParabolaAndItsDerivatives) {
  const BSplineCurve parabola{2, {0, 0, 0, 1, 1, 1}, {{0, 0}, {0.5, 0}, {1, 1}}};
  EXPECT_LT(norm(evaluate(parabola, 0.3) - Point3{0.3, 0.09}), 1e-15);
  EXPECT_LT(norm(evaluate(parabola, 0.3, 1) - Point3{1, 0.6}), 1e-15);
  EXPECT_LT(norm(evaluate(parabola, 0.3, 2) - Point3{0, 2}), 1e-15);
  EXPECT_THROW(evaluate(BSplineCurve{2, {0, 1}, {{0, 0}}}, 0), Error);
}

TEST(Spline, EvaluatesASaddle) {
  const BSplineSurface saddle{
      1, 1, {0, 0, 1, 1}, {0, 0, 1, 1}, {{{0, 0, 0}, {1, 0, 0}}, {{0, 1, 0}, {1, 1, 1}}}};
  EXPECT_LT(norm(evaluate(saddle, 0.25, 0.5) - Point3{0.25, 0.5, 0.125}), 1e-15);
  EXPECT_LT(norm(evaluate(saddle, 0.25, 0.5, 1, 1) - Point3{0, 0, 1}), 1e-15);
}

TEST(Spline, CuttingAndReversingKeepTheCurve) {
  const Spline2 circle = unit_circle();
  const Spline2 over_seam = cut_out(circle, 5.0, 1.0);
  for (const double t : {5.0, 5.77, 6.5, 1 + 2 * kPi}) EXPECT_LT(norm(over_seam.at(t) - circle.at(t)), 1e-14);
  EXPECT_LT(norm(reversed(circle).at(1) - circle.at(2 * kPi - 1)), 1e-14);
}

TEST(Spline, MeasuresAndProjectsOnACircle) {
  const Spline2 circle = unit_circle();
  EXPECT_NEAR(ArcLength(circle).total(), 2 * kPi, 1e-11);
  EXPECT_NEAR(ArcLength(circle).parameter_at(2.5), 2.5, 1e-10);
  EXPECT_NEAR(project(circle, Point2{1, 1}, 0.2), kPi / 4, 1e-7);
}

TEST(Spline, PolylineStaysWithinItsToleranceWithoutWaste) {
  const Spline3 circle = Plane{}.lifted(unit_circle());
  const std::vector<double> parameters = polyline_parameters(circle, 1e-6);
  for (size_t i = 1; i < parameters.size(); ++i)
    EXPECT_LT(1 - norm(mix(circle.at(parameters[i - 1]), circle.at(parameters[i]), 0.5)), 1e-6);
  EXPECT_LT(count_of(parameters), 1.1 * 2 * kPi / std::sqrt(8e-6));
  EXPECT_THROW(polyline_parameters(circle, 1e-16), Error);
}

TEST(Plane, FitsATiltedEllipse) {
  const Point3 axis = unit(Point3{1, 2, 0});
  const Plane plane = fit_plane(turned(ellipse(3, 1, 20), axis, 0.5));
  EXPECT_LT(norm(plane.normal() - turned({{0, 0, 1}}, axis, 0.5).front()), 1e-12);
}

TEST(Polygon, FindsACrossingButNotATouch) {
  const std::vector<Point2> bow{{0, 0}, {1, 1}, {1, 0}, {0, 1}};
  EXPECT_EQ(find_crossing(bow), std::pair(0, 2));
  const std::vector<Point2> square{{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}};
  EXPECT_FALSE(find_crossing(square));
  EXPECT_EQ(signed_area(square), 1);
}

}  // namespace
}  // namespace fairloft::test
