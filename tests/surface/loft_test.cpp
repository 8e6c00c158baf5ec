#include <gtest/gtest.h>

#include <algorithm>

#include "solver/parallel.h"
#include "support/measure.h"
#include "support/property.h"

namespace fairloft::test {
namespace {

using Sections = std::vector<Points>;

Points circle(double radius, double z, int count = 16) {
  return placed(ellipse(1, 1, count), radius, 0, {0, 0, z});
}

double radius_of(Point3 point) { return std::hypot(point.x, point.y); }

Sections wing(bool blunt) {
  Sections sections;
  for (int j = 0; j < 5; ++j)
    sections.push_back(
        placed(naca(3, 16 - 2 * j, 20 + 3 * j, blunt), 100 - 12 * j, 0.12 * j, {2.0 * j * j, 0, 60.0 * j}));
  return sections;
}

void expect_sound(const Loft& result, const Sections& sections, double tolerance) {
  EXPECT_TRUE(result.within_tolerance);
  EXPECT_FALSE(result.self_intersects);
  for (size_t j = 0; j < sections.size(); ++j)
    EXPECT_LE(farthest(sections[j], curves_at(result, result.stations[j])), tolerance + 1e-7);
}

TEST(Loft, AConeHasItsVolumeWhateverTheStartsAndDirections) {
  Sections sections{circle(10, 0, 12), placed(circle(8, 10, 17), 1, 2, {}),
                    placed(circle(4, 30, 9), 1, 4, {})};
  std::ranges::reverse(sections[1]);
  const Loft cone = loft(sections);
  expect_sound(cone, sections, 0);
  EXPECT_TRUE(cone.sections_kept_fair);
  EXPECT_NEAR(cone.volume, kPi * 30 * (100 + 40 + 16) / 3, 1e-3);
  EXPECT_EQ(cone.section_extrema, 0);
  EXPECT_EQ(cone.span_extrema, 0);
  for (const Point3 point : points_on(cone)) ASSERT_NEAR(radius_of(point), 10 - point.z / 5, 5e-6);
}

TEST(Loft, AWingHasNoWavesAndOwnsUpToFaintExtrema) {
  for (const bool blunt : {false, true}) {
    const Sections sections = wing(blunt);
    const Loft result = loft(sections, {.point_tolerance = 0.005});
    expect_sound(result, sections, 0.005);
    int alone = 0;
    for (const Points& section : sections)
      alone += fair_curve(section, {.point_tolerance = 0.005}).curvature_extrema;
    EXPECT_LT(result.section_waves, 1.5);
    EXPECT_LT(result.span_waves, 1);
    EXPECT_TRUE(result.section_extrema <= alone || !result.sections_kept_fair);
    EXPECT_EQ(result.faces.size(), blunt ? 3 : 2);
  }
}

TEST(Loft, EdgeMeetsEdgeSoThatASectionBetweenTwoIsRight) {
  const auto section = [](double j, int steps) {
    return placed(naca(3 * j, 16 - 2 * j, steps), 100 - 12 * j, 0, {10 * j, 0, 60 * j});
  };
  const Loft result =
      loft(Sections{section(0, 30), section(1, 41), section(2, 25)}, {.point_tolerance = 0.002});
  EXPECT_LT(farthest(section(0.5, 100), curves_at(result, 30)), 0.03);
}

TEST(Loft, IsC2AlongTheSpan) {
  const Loft result =
      loft(Sections{circle(9, 0), circle(10, 10), circle(15, 11), circle(16, 30), circle(12, 40)});
  const BSplineSurface& face = result.faces[0];
  for (const double v : {10.0, 11.0, 30.0}) {
    EXPECT_LT(norm(evaluate(face, 1, v - 1e-10, 0, 2) - evaluate(face, 1, v + 1e-10, 0, 2)), 1e-6);
  }
}

TEST(Loft, DoesNotOvershootWhenTheSpacingJumpsFiftyfold) {
  const std::vector<std::pair<std::vector<double>, std::vector<double>>> cases{
      {{0, 1, 2, 52, 102}, {10, 11, 12, 12, 12}},
      {{0, 50, 51, 101}, {10, 10, 12, 12}},
      {{0, 1, 51}, {10, 11, 11}},
      {{0, 50, 51, 52, 102}, {10, 9, 8.5, 8, 7}},
      {{0, 1, 2, 3, 53}, {10, 10.3, 10.1, 10.3, 10}},
      {{0, 1, 51, 52}, {10, 12, 12, 10}},
      {{0, 1, 2, 52, 53}, {10, 10.3, 10.6, 10.6, 12.6}},
      {{0, 50, 51, 101}, {5, 5, 25, 25}}};
  for (const auto& [heights, radii] : cases) {
    Sections sections;
    for (size_t j = 0; j < heights.size(); ++j) sections.push_back(circle(radii[j], heights[j]));
    const Loft result = loft(sections);
    EXPECT_FALSE(result.self_intersects);
    const auto [least, most] = std::ranges::minmax(radii);
    const auto [inner, outer] = std::ranges::minmax(points_on(result, 2), {}, radius_of);
    EXPECT_GT(radius_of(inner), least - 0.02 * least) << radii[1];
    EXPECT_LT(radius_of(outer), most + 0.02 * least) << radii[1];
  }
}

TEST(Loft, ARealBulgeBetweenSectionsIsKept) {
  const auto barrel = [](double z) { return 20 - z * z / 200; };
  Sections sections;
  for (const double z : {-30, -29, -10, 12, 30}) sections.push_back(circle(barrel(z), z));
  for (const Point3 point : points_on(loft(sections), 2))
    EXPECT_NEAR(radius_of(point), barrel(point.z), 1e-4);
}

TEST(Loft, DoesNotFlipWhenThePlanesTurnThroughARightAngle) {
  for (const Points& shape : {ellipse(10, 10, 16), ellipse(12, 4, 30), placed(naca(4, 15, 20), 25, 1, {})}) {
    Sections sections;
    for (int j = 0; j <= 4; ++j) {
      sections.push_back(turned(placed(shape, 1, 0, {50, 0, 0}), {0, 1, 0}, -j * kPi / 8));
      if (j % 2 == 1) std::ranges::reverse(sections.back());
    }
    const Loft elbow = loft(sections, {.point_tolerance = 1e-3});
    expect_sound(elbow, sections, 1e-3);
    Points unbent = points_on(curves_at(elbow, mix(elbow.stations[1], elbow.stations[2], 0.5)), 1);
    for (Point3& point : unbent) point = {std::hypot(point.x, point.z), point.y, 0};
    EXPECT_LT(farthest(unbent, curves_at(elbow, 0)), 0.03);
    EXPECT_GT(elbow.volume, 0);
  }
}

TEST(Loft, PassesFromACircleThroughASharpToABluntEdge) {
  const Sections sections{
      placed(circle(30, 0, 24), 1, 1, {45, 0, 0}), placed(ellipse(45, 22, 40, 2), 1, 0, {45, 0, 60}),
      placed(naca(2, 24, 25), 100, 0, {0, 0, 120}), placed(naca(2, 18, 30, true), 95, 0, {0, 0, 180}),
      placed(naca(2, 14, 30), 85, 0, {0, 0, 240})};
  expect_sound(loft(sections, {.point_tolerance = 0.005}), sections, 0.005);
}

TEST(Loft, AThinEdgeStaysRightSideOutBetweenUnlikeSections) {
  for (const Closure closure : {Closure::kClosed, Closure::kOpen}) {
    const Sections sections{placed(naca(6, 4, 30), 100, 0, {}), placed(naca(0, 3, 30), 90, 0.1, {0, 0, 80}),
                            placed(naca(2, 30, 30, true), 110, 0.3, {0, 0, 120}),
                            placed(naca(5, 5, 30), 70, 0.4, {0, 0, 200})};
    const Loft result = loft(sections, {.point_tolerance = 0.005, .closure = closure});
    expect_sound(result, sections, 0.005);
    EXPECT_TRUE(result.notes.empty());
  }
}

TEST(Loft, ASquareDuctBecomesRound) {
  const Points square{{1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}, {1, 0}};
  const Loft box = loft(Sections{square, placed(square, 1, kPi / 2, {0, 0, 3})});
  EXPECT_NEAR(box.volume, 12, 1e-12);
  const Sections sections{square, circle(1, 3)};
  const Loft duct = loft(sections);
  expect_sound(duct, sections, 0);
  EXPECT_GT(duct.volume, 3 * kPi);
  EXPECT_LT(duct.volume, 12);
}

TEST(Loft, OpenSectionsGiveASurface) {
  Sections sections;
  for (int j = 0; j < 4; ++j) {
    sections.push_back(sampled(
        [&](double x) {
          return Point3{x, x * x / (40 + 5 * j), 10.0 * j};
        },
        0, 30, 6 + j));
  }
  std::ranges::reverse(sections[2]);
  const Loft sheet = loft(sections);
  expect_sound(sheet, sections, 0);
  EXPECT_TRUE(sheet.sections_kept_fair);
  EXPECT_FALSE(sheet.solid);
  for (const Point3 p : points_on(sheet)) EXPECT_NEAR(p.y, p.x * p.x / (40 + p.z / 2), 0.02);
}

TEST(Loft, SortsSectionsThatAreOutOfOrder) {
  const Loft tube = loft(Sections{circle(5, 0), circle(5, 20), circle(5, 10), circle(5, 30)});
  EXPECT_EQ(tube.sources, (std::vector<size_t>{0, 2, 1, 3}));
  EXPECT_NEAR(tube.volume, kPi * 25 * 30, 1e-3);
  EXPECT_TRUE(holds(tube.notes.at(0), "sorted along the span: 1, 3, 2, 4"));
}

TEST(Loft, SaysWhenSpaceSectionsCrossThemselves) {
  for (const double waist : {0.3, -0.3}) {
    Sections sections;
    for (const double radius : {50, 60, 70}) {
      sections.push_back(sampled(
          [&](double t) {
            const double angle = std::sin(t) * (waist + 3 * std::pow(std::cos(t), 2)) / radius;
            return Point3{20 * std::cos(t), radius * std::cos(angle), radius * std::sin(angle)};
          },
          0, 2 * kPi, 61));
    }
    EXPECT_EQ(loft(sections, {.point_tolerance = 0.002}).self_intersects, waist < 0);
  }
}

TEST(Loft, RefusesBadSectionsByName) {
  EXPECT_TRUE(holds(error_of([] { loft(Sections{circle(1, 0)}); }), "two sections"));
  EXPECT_TRUE(holds(error_of([] { loft(Sections{circle(1, 1), circle(1, 1)}); }), "coincide"));
  EXPECT_TRUE(holds(error_of([] { loft(Sections{circle(1, 0), {{0, 0, 1}}, circle(1, 2)}); }), "section 2"));
}

TEST(Loft, IsTheSameOnOneThread) {
  Loft alone;
  with_threads(1, [&] { alone = loft(wing(true), {.point_tolerance = 0.01}); });
  EXPECT_EQ(alone.volume, loft(wing(true), {.point_tolerance = 0.01}).volume);
}

TEST(Loft, DoesNotDependOnHowItsSectionsAreListedOrPlaced) {
  const double volume = loft(wing(true), {.point_tolerance = 0.01}).volume;
  EXPECT_EQ(counterexample(6,
                           [&]() -> std::string {
                             const double scale = std::pow(10, any_between(-3, 4));
                             const double angle = any_between(0, 2 * kPi);
                             Sections sections = wing(true);
                             for (Points& section : sections) {
                               std::rotate(section.begin(),
                                           section.begin() + static_cast<int>(any_between(0, 40)),
                                           section.end());
                               if (any_between(0, 1) > 0.5) std::ranges::reverse(section);
                               section = placed(turned(section, unit(Point3{1, 2, 3}), angle), scale, 0, {});
                             }
                             if (any_between(0, 1) > 0.5) std::ranges::reverse(sections);
                             const double other = loft(sections, {.point_tolerance = 0.01 * scale}).volume /
                                                  std::pow(scale, 3);
                             return std::abs(other / volume - 1) < 1e-4 ? "" : "the volume differs";
                           }),
            "");
}

}  // namespace
}  // namespace fairloft::test
