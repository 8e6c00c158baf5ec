#include <benchmark/benchmark.h>

#include "fairloft/loft.h"
#include "support/shapes.h"

namespace fairloft::test {
namespace {

void airfoil(benchmark::State& state) {
  const Points points = rounded(naca(4, 12, 40), 1e-4);
  while (state.KeepRunning()) benchmark::DoNotOptimize(fair_curve(points, {.point_tolerance = 1e-4}));
}

void noisy_curve(benchmark::State& state) {
  const Points points = with_noise(sampled(log_spiral, 0, 6, static_cast<int>(state.range())), 1e-3, 1);
  while (state.KeepRunning()) benchmark::DoNotOptimize(fair_curve(points, {.point_tolerance = 2e-3}));
  state.SetComplexityN(state.range());
}

void wing(benchmark::State& state) {
  std::vector<Points> sections(10);
  for (int j = 0; j < count_of(sections); ++j)
    sections[j] = placed(naca(4, 18 - j, 40), 100 - 5 * j, 0.05 * j, {0, 0, 50.0 * j});
  while (state.KeepRunning()) benchmark::DoNotOptimize(loft(sections, {.point_tolerance = 0.01}));
}

BENCHMARK(airfoil)->Unit(benchmark::kMillisecond);
BENCHMARK(noisy_curve)->RangeMultiplier(10)->Range(1000, 100000)->Complexity()->Unit(benchmark::kMillisecond);
BENCHMARK(wing)->Unit(benchmark::kMillisecond)->UseRealTime();

}  // namespace
}  // namespace fairloft::test
