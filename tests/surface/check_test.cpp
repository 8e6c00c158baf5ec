#include "surface/check/check.h"

#include <gtest/gtest.h>

#include "geometry/surface.h"
#include "support/measure.h"

namespace fairloft::test {
namespace {

std::vector<Points> tapered_tube() {
  std::vector<Points> sections;
  for (const double z : {0, 20, 40})
    sections.push_back(placed(ellipse(10, 6, 16), 1 - z * z / 8000, 0, {0, 0, z}));
  return sections;
}

/// The doubts about that tube once `change` has moved the poles between its end rows, and its sections are
/// kept.
std::string doubts_after(const std::function<Point3(Point3)>& change) {
  const std::vector<Points> sections = tapered_tube();
  Loft tube = loft(sections);
  EXPECT_TRUE(tube.doubts.empty());
  for (BSplineSurface& face : tube.faces) {
    const IsoLines lines(face);
    BSplineSurface ruled{face.degree_u, 1, face.knots_u, {0, 0}, {}};
    for (int row = 0; row < 5; ++row) {
      const double v = mix(tube.stations[row / 2], tube.stations[(row + 1) / 2], 0.5);
      Points& poles = ruled.poles.emplace_back(lines.at_v(v).poles);
      if (row == 1) std::ranges::transform(poles, poles.begin(), change);
      if (row > 0) ruled.knots_v.push_back(v);
    }
    ruled.knots_v.push_back(ruled.knots_v.back());
    face = ruled;
  }
  check_loft(decide_frame(sections, {}), {}, tube);
  std::string text;
  for (const std::string& doubt : tube.doubts) text += doubt + "\n";
  return text;
}

TEST(Check, NamesASwingAndAWaist) {
  EXPECT_EQ(doubts_after([](Point3 p) { return p; }), "");
  EXPECT_TRUE(holds(doubts_after([](Point3 p) {
                      return Point3{1.3 * p.x, p.y, p.z};
                    }),
                    "sections 1 and 2 the surface swings"));
  EXPECT_TRUE(holds(doubts_after([](Point3 p) { return Point3{p.x, p.y / 3, p.z}; }), "narrows"));
}

TEST(Check, FindsDistantTurnsOfACoilThatCollide) {
  for (const double pitch : {7.0, 11.0}) {
    std::vector<Points> sections;
    for (int j = 0; j <= 15; ++j) {
      const double angle = j * kPi / 6;
      Points ring = turned(placed(ellipse(5, 5, 12), 1, 0, {30, 0, 0}), {0, 1, 0}, angle);
      sections.push_back(placed(ring, 1, 0, {0, pitch * angle / (2 * kPi), 0}));
    }
    const Loft coil = loft(sections);
    EXPECT_EQ(coil.self_intersects, pitch < 10);
    EXPECT_EQ(!coil.notes.empty() && holds(coil.notes.back(), ", and between sections 1"), pitch < 10);
    EXPECT_TRUE(coil.doubts.empty());
  }
}

}  // namespace
}  // namespace fairloft::test
