#include "machine/area_law.h"

#include <gtest/gtest.h>

#include <random>

namespace fairloft::test {
namespace {

TEST(AreaLaw, ThePapersAreasTurnTwiceAndOurLawForThemDoesNot) {
  const std::vector<double> areas{145.02, 144.06, 142.85, 143.15, 141.89, 138.28, 129.83, 123.28, 116.11};
  EXPECT_EQ(turning_points(areas), (std::vector<size_t>{2, 3}));
  const std::vector<double> law = monotone_law(areas);
  EXPECT_EQ(law.front(), areas.front());
  EXPECT_EQ(law.back(), areas.back());
  for (size_t i = 1; i < law.size(); ++i) EXPECT_LT(law[i], law[i - 1]);
  const std::array published{140.69, 137.94, 134.08};
  for (size_t i = 0; i < published.size(); ++i) EXPECT_NEAR(law[i + 3], published[i], 0.03 * published[i]);
  RecordProperty("law", testing::PrintToString(law));
}

TEST(AreaLaw, AParabolaStaysAndNoiseBecomesMonotone) {
  std::mt19937 random(1);
  for (const int count : {2, 3, 9, 60}) {
    std::vector<double> parabola;
    std::vector<double> noisy;
    for (int i = 0; i < count; ++i) {
      const double x = i / (count - 1.0);
      parabola.push_back(100 + 20 * x + 10 * x * x);
      noisy.push_back(parabola.back() + std::normal_distribution(0.0, 8.0)(random));
    }
    const std::vector<double> law = monotone_law(parabola);
    for (int i = 0; i < count; ++i) EXPECT_NEAR(law[i], parabola[i], 1e-3);
    EXPECT_TRUE(turning_points(monotone_law(noisy)).empty());
  }
}

}  // namespace
}  // namespace fairloft::test
