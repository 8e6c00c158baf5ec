#include "surface/fit/smooth_map.h"

#include <gtest/gtest.h>

namespace fairloft::test {
namespace {

TEST(SmoothMap, RisesThroughItsPairsEvenWhenTheyAreFarApart) {
  for (const bool periodic : {false, true}) {
    const SmoothMap map({0, 0.2, 0.5, 1}, {0, 0.6, 0.75, 1}, periodic);
    EXPECT_NEAR(map(0.2), 0.6, 1e-12);
    EXPECT_NEAR(map(0.5), 0.75, 1e-12);
    for (int i = 0; i < 100; ++i) {
      EXPECT_LT(map(i / 100.0), map((i + 1) / 100.0));
      EXPECT_NEAR(map.inverse(map(i / 100.0)), i / 100.0, 1e-9);
    }
  }
}

}  // namespace
}  // namespace fairloft::test
