#include "machine/flow/state.h"

#include <fmt/core.h>

#include <utility>

namespace fairloft {
namespace {

constexpr double kSquareMetres = kMetresPerMillimetre * kMetresPerMillimetre;

/// The direction of the grid along a passage, as the tangent of its angle from the meridian.
double grid_slope(const FlowProblem& problem, FlowGrid::Cell cell) {
  const FlowGrid& grid = problem.grid;
  const Point3 step = grid.centre({cell.i + 1, cell.j, cell.k}) - grid.centre({cell.i - 1, cell.j, cell.k});
  const double round = dot(step, unit(cross(problem.machine.spec.axis.direction(), grid.centre(cell))));
  return round / std::sqrt(dot(step, step) - round * round);
}

double layer_area(const FlowGrid& grid, int i) {
  double area = 0;
  for (int n = 0; n < grid.size().j * grid.size().k; ++n)
    area += kSquareMetres * norm(grid.area({i, n % grid.size().j, n / grid.size().j}, 0, 0));
  return area;
}

/// Through one pitch.
double guessed_mass_flow(const FlowProblem& problem) {
  const OperatingPoint& point = problem.point;
  const FlowGrid& grid = problem.grid;
  const double density = point.inlet_total_pressure / (point.gas_constant * point.inlet_total_temperature);
  const double sound =
      std::sqrt(point.heat_capacity_ratio * point.gas_constant * point.inlet_total_temperature);
  const double area = layer_area(grid, grid.bladed().first);
  const double choked = density * sound * area *
                        std::pow(2 / (point.heat_capacity_ratio + 1),
                                 (point.heat_capacity_ratio + 1) / (2 * point.heat_capacity_ratio - 2));
  const int count = problem.machine.spec.blade_count;
  if (point.mass_flow && *point.mass_flow / count >= choked)
    throw Error(
        fmt::format("the inlet chokes at {:.4g} kg/s, so it cannot pass this mass_flow, which is in kg/s for "
                    "the whole wheel",
                    choked * count));
  if (point.mass_flow) return *point.mass_flow / count;
  const FlowGrid::Cell edge{grid.bladed().first + 2, grid.size().j / 4, grid.size().k / 2};
  const double drop = std::max(point.inlet_total_pressure - point.outlet_pressure.value_or(0), 0.0);
  const double by_blades =
      norm(problem.frame_velocity(grid.centre(edge))) / std::max(std::abs(grid_slope(problem, edge)), 0.5);
  return std::min(0.8 * choked,
                  density * std::max(0.8 * by_blades * area, 0.8 * std::sqrt(2 * drop / density) *
                                                                 layer_area(grid, grid.size().i - 1)));
}

/// The mean state of the cells of one i and one k.
struct Ring {
  double radius = 0;
  double meridional_speed = 0;
  /// Radius times the speed round the axis.
  double swirl = 0;
  double pressure = 0;
  double temperature = 0;
};

Ring ring_after(const FlowProblem& problem, const Ring& before, FlowGrid::Cell cell, double flux) {
  constexpr double kEfficiency = 0.92;
  const OperatingPoint& point = problem.point;
  const FlowGrid::BladeRange bladed = problem.grid.bladed();
  Ring ring = before;
  ring.radius = kMetresPerMillimetre * problem.machine.spec.axis.meridional(problem.grid.centre(cell)).y;
  for (int step = 0; step < 20; ++step) {
    const double density = ring.pressure / (point.gas_constant * ring.temperature);
    ring.meridional_speed = std::min(
        flux / density, 0.6 * std::sqrt(point.heat_capacity_ratio * point.gas_constant * ring.temperature));
    if (bladed.covers(cell.i)) {
      // The flow takes the blades' way gradually, and slips from it again toward their end.
      const double share = (cell.i - bladed.first + 1.0) / (bladed.beyond - bladed.first);
      const double guided =
          ring.radius * (point.speed * ring.radius + ring.meridional_speed * grid_slope(problem, cell));
      ring.swirl = mix(before.swirl, (1 - 0.15 * share) * guided, 8.0 / (8 + bladed.beyond - bladed.first));
    }
    const double total = point.inlet_total_temperature + point.speed * ring.swirl / problem.heat_capacity();
    ring.temperature =
        std::max(total - (std::pow(ring.meridional_speed, 2) + std::pow(ring.swirl / ring.radius, 2)) /
                             (2 * problem.heat_capacity()),
                 0.6 * total);
    ring.pressure = point.inlet_total_pressure * problem.isentropic(ring.temperature / total) *
                    std::pow(problem.isentropic(total / point.inlet_total_temperature), kEfficiency);
  }
  return ring;
}

}  // namespace

FlowProblem::FlowProblem(const Machine& own_machine, const FlowGrid& own_grid)
    : machine(own_machine), grid(own_grid), point(own_machine.spec.flow.value_or(OperatingPoint{})) {
  // Seen from a compressor's wheel, the inflow leans against its turning, and so does the leading edge.
  if (!point.is_signed &&
      grid_slope(*this, {grid.bladed().first + 2, grid.size().j / 4, grid.size().k / 2}) > 1e-3)
    point.speed = -point.speed;
}

FirstGuess first_guess(const FlowProblem& problem) {
  const FlowGrid& grid = problem.grid;
  const FlowGrid::Cell size = grid.size();
  const Axis& axis = problem.machine.spec.axis;
  const double mass_flow = guessed_mass_flow(problem);
  const int across = size.j / count_of(grid.blades());
  FirstGuess guess{{}, {}};
  std::vector<Ring> rings(size.k, {.pressure = problem.point.inlet_total_pressure,
                                   .temperature = problem.point.inlet_total_temperature});
  for (int i = 0; i < size.i; ++i) {
    const double flux = mass_flow / layer_area(grid, i);
    for (int k = 0; k < size.k; ++k) {
      const Ring before = std::exchange(rings[k], ring_after(problem, rings[k], {i, across / 2, k}, flux));
      const Ring& ring = rings[k];
      for (int j = 0; j < size.j; ++j) {
        const Point3 along = grid.area({i, j, k}, 0, 1);
        const Point2 step = axis.meridional(grid.centre({std::min(i + 1, size.i - 1), j, k})) -
                            axis.meridional(grid.centre({std::max(i - 1, 0), j, k}));
        const double angle = axis.angle(grid.centre({i, j, k}));
        guess.state.pressures.push_back(ring.pressure);
        guess.state.temperatures.push_back(ring.temperature);
        guess.state.velocities.push_back(axis.point(ring.meridional_speed * unit(step), angle) +
                                         axis.point({0, ring.swirl / ring.radius}, angle + kPi / 2));
        if (!grid.bladed().covers(i)) continue;
        if (j % across == 0) guess.powers.emplace_back(grid.index({i, j, k}), 0);
        guess.powers.back().second +=
            flux * kSquareMetres * norm(along) * problem.point.speed * (ring.swirl - before.swirl);
      }
    }
  }
  for (const Ring& ring : rings) guess.outlet_pressure += ring.pressure / size.k;
  if (const std::optional<double> given = problem.point.outlet_pressure) {
    for (size_t n = 0; n < guess.state.pressures.size(); ++n)
      guess.state.pressures[n] *=
          std::pow(*given / guess.outlet_pressure, static_cast<double>(n) / grid.cell_count());
    guess.outlet_pressure = *given;
  }
  return guess;
}

RowPowers blade_powers(const FlowProblem& problem, const FlowState& state) {
  const FlowGrid& grid = problem.grid;
  const int across = grid.size().j / count_of(grid.blades());
  RowPowers powers;
  for (int i = grid.bladed().first; i < grid.bladed().beyond; ++i) {
    for (int k = 0; k < grid.size().k; ++k) {
      for (size_t b = 0; b < grid.blades().size(); ++b) {
        double power = 0;
        for (const int high : {0, 1}) {
          const FlowGrid::BladeRange& blade = grid.blades()[(b + high) % grid.blades().size()];
          const FlowGrid::Cell cell{i, grid.blades()[b].j + high * (across - 1), k};
          const double beyond =
              state.pressures[grid.index({i, wrap(cell.j + 2 * high - 1, grid.size().j), k})];
          const double own = state.pressures[grid.index(cell)];
          Point3 middle;
          for (const int point : grid.face(cell, 1, high)) middle += 0.25 * grid.points()[point];
          // The two sides sweep the same volume, but for the facets. The row's own pressure takes that error
          // out.
          const double level = state.pressures[grid.index({i, grid.blades()[b].j + across / 2, k})];
          power -= ((blade.covers(i) ? own : mix(own, beyond, 0.5)) - level) * kSquareMetres *
                   dot(problem.frame_velocity(middle), grid.area(cell, 1, high));
        }
        powers.emplace_back(grid.index({i, grid.blades()[b].j, k}), power);
      }
    }
  }
  return powers;
}

}  // namespace fairloft
