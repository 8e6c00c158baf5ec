#include "machine/area_law.h"

#include "curve/extrema.h"
#include "geometry/vector.h"
#include "solver/band_program.h"

namespace fairloft {

std::vector<size_t> turning_points(const std::vector<double>& areas) {
  constexpr double kLeastTurn = 5e-4;
  const std::vector<Extremum> extrema = find_extrema(areas, 0, false, kLeastTurn);
  std::vector<size_t> turns;
  for (size_t i = 1; i + 1 < extrema.size(); ++i) turns.push_back(extrema[i].index);
  return turns;
}

std::vector<double> monotone_law(const std::vector<double>& areas) {
  constexpr double kFirm = 1e4;
  // A share of the mean slope, so that the law has no level stretch that a small miss would turn.
  constexpr double kLeastSlope = 0.25;
  const int count = count_of(areas);
  const double unit = areas.front() / 100;
  const double mean_rise = (areas.back() - areas.front()) / unit / (count - 1);
  // Third differences leave a parabola free. The weight keeps its meaning for any number of stations.
  const double stiffness = 2 * std::pow((count - 1) / 8.0, 6);
  BandProgram program(count, false);
  const auto area = [&](int i) { return Row{i, {1}, areas[i] / unit}; };
  for (int i = 0; i < count; ++i) {
    program.add_square({i, {1}}, i == 0 || i + 1 == count ? 1e9 : 1);
    if (i + 3 < count)
      program.add_square(area(i + 3) - 3 * area(i + 2) + 3 * area(i + 1) - area(i), stiffness);
    if (i + 1 == count) continue;
    program.add_range(area(i + 1) - area(i), kLeastSlope * mean_rise, kLeastSlope * mean_rise,
                      mean_rise >= 0 ? kFirm : 0, mean_rise <= 0 ? kFirm : 0);
  }
  const std::vector<double> changes = program.solve(1e-9).x;
  std::vector<double> law = areas;
  for (int i = 1; i + 1 < count; ++i) law[i] += unit * changes[i];
  return law;
}

}  // namespace fairloft
