#include "report/loft/plain_loft.h"

#include <gtest/gtest.h>

#include "geometry/polygon.h"
#include "measure/body.h"
#include "surface/quality.h"

namespace fairloft {
namespace {

using Outlines = std::vector<std::vector<Point3>>;

Loft plainly_lofted(const Outlines& sections, double tolerance) {
  Loft plain = loft(sections, {tolerance, Closure::kClosed});
  plain.faces = plain_loft(plain, sections);
  return plain;
}

TEST(PlainLoft, PassesThroughThePointsThatTheFairOneMayMiss) {
  Outlines sections(5);
  for (int j = 0; j < 5; ++j) {
    for (int i = 0; i < 40; ++i) {
      const Point2 place = rotated({10.0 + j * j / 4.0 + 0.01 * std::sin(i * i + j), 0}, -i * kPi / 20);
      sections[j].push_back({place.x, place.y, 8.0 * j});
    }
  }
  const Body body(meshed_faces(plainly_lofted(sections, 0.02)));
  for (const std::vector<Point3>& section : sections) {
    for (const Point3 point : section) EXPECT_NEAR(body.foot_of(point).deviation, 0, 1e-3);
  }
}

TEST(PlainLoft, KeepsTheCornersOfABox) {
  Outlines sections;
  for (const double z : {0.0, 3.0, 10.0}) sections.push_back({{0, 0, z}, {8, 0, z}, {8, 4, z}, {0, 4, z}});
  EXPECT_NEAR(enclosed_volume(plainly_lofted(sections, 0)), 320, 1e-5);
}

}  // namespace
}  // namespace fairloft
