#include "solver/band_program.h"

#include <gtest/gtest.h>

#include <ClpSimplex.hpp>
#include <random>

#include "geometry/vector.h"
#include "solver/parallel.h"

namespace fairloft::test {
namespace {

constexpr int kSize = 40;

struct Range {
  Row row;
  double lower;
  double upper;
  double price_below;
  double price_above;
};

std::vector<Range> random_ranges(unsigned seed) {
  std::mt19937 random(seed);
  std::uniform_real_distribution<double> any(-1, 1);
  std::vector<Range> ranges;
  for (int i = 0; i < 3 * kSize; ++i) {
    Row row{.first = i % kSize, .value = any(random)};
    for (double& weight : row.weights) weight = any(random);
    const double half = i % 3 == 0 ? 0 : std::abs(any(random));
    ranges.push_back({row, -half, half, 1.1 + any(random), i % 7 == 0 ? 100 : 1.1 + any(random)});
  }
  return ranges;
}

double least_cost_by_clp(const std::vector<Range>& ranges, bool cyclic) {
  ClpSimplex simplex;
  simplex.setLogLevel(0);
  for (int i = 0; i < kSize; ++i) simplex.addColumn(0, nullptr, nullptr, -COIN_DBL_MAX, COIN_DBL_MAX, 0);
  for (const Range& range : ranges) {
    std::vector<int> columns{simplex.numberColumns(), simplex.numberColumns() + 1};
    std::vector<double> weights{1, -1};
    for (const double price : {range.price_below, range.price_above})
      simplex.addColumn(0, nullptr, nullptr, 0, COIN_DBL_MAX, price);
    for (int k = 0; k < kBand && (cyclic || range.row.first + k < kSize); ++k) {
      columns.push_back((range.row.first + k) % kSize);
      weights.push_back(range.row.weights[k]);
    }
    simplex.addRow(count_of(columns), columns.data(), weights.data(), range.lower - range.row.value,
                   range.upper - range.row.value);
  }
  simplex.primal();
  EXPECT_TRUE(simplex.isProvenOptimal());
  return simplex.objectiveValue();
}

TEST(BandProgram, ReachesTheSameLeastCostAsClp) {
  for (unsigned seed = 0; seed < 20; ++seed) {
    const bool cyclic = seed % 2 == 1;
    const std::vector<Range> ranges = random_ranges(seed);
    BandProgram program(kSize, cyclic);
    for (const Range& r : ranges) program.add_range(r.row, r.lower, r.upper, r.price_below, r.price_above);
    const BandProgram::Solution solution = program.solve(1e-9);
    ASSERT_TRUE(solution.converged);
    double cost = 0;
    for (const Range& r : ranges) {
      const double value = program.value(r.row, solution);
      cost += r.price_below * std::max(r.lower - value, 0.0) + r.price_above * std::max(value - r.upper, 0.0);
    }
    EXPECT_NEAR(cost, least_cost_by_clp(ranges, cyclic), 1e-5) << "seed " << seed;
  }
}

TEST(BandProgram, PoolsWhatWouldBreakAMonotoneFit) {
  const std::vector<double> data{1, 3, 2, 4};
  BandProgram program(4, false);
  for (int i = 0; i < 4; ++i) program.add_square({.first = i, .weights = {1}, .value = -data[i]}, 1);
  for (int i = 0; i < 3; ++i) program.add_range({.first = i, .weights = {-1, 1}}, 0, 0, 1e3, 0);
  const std::vector<double> x = program.solve(1e-12).x;
  const std::vector<double> expected{1, 2.5, 2.5, 4};
  for (int i = 0; i < 4; ++i) EXPECT_NEAR(x[i], expected[i], 1e-9);
}

TEST(Parallel, RethrowsTheErrorOfTheLowestIndex) {
  try {
    for_each_index(100, [](size_t i) {
      if (i % 10 == 7) throw std::runtime_error(std::to_string(i));
    });
    FAIL() << "nothing was thrown";
  } catch (const std::runtime_error& error) {
    EXPECT_STREQ(error.what(), "7");
  }
}

}  // namespace
}  // namespace fairloft::test
