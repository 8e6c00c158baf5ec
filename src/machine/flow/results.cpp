#include "machine/flow/results.h"

#include "geometry/polygon.h"
#include "geometry/polyline.h"

namespace fairloft {
namespace {

struct LayerMeans {
  double mass_flow = 0;
  double pressure = 0;
  double total_pressure = 0;
  double total_temperature = 0;
  double swirl = 0;
};

/// Of the cells of layer `i`, by the flow through the faces of `plane`.
LayerMeans means_of(const FlowProblem& problem, const FlowState& state, int i, int plane) {
  const FlowGrid& grid = problem.grid;
  const int count = grid.size().j * grid.size().k;
  LayerMeans means;
  for (int n = 0; n < count; ++n) means.mass_flow += state.mass_fluxes[plane * count + n];
  for (int n = 0; n < count; ++n) {
    const int cell = i * count + n;
    const double share = state.mass_fluxes[plane * count + n] / means.mass_flow;
    const Point3 velocity = state.velocities[cell];
    const double total = state.temperatures[cell] + dot(velocity, velocity) / (2 * problem.heat_capacity());
    means.pressure += share * state.pressures[cell];
    means.total_temperature += share * total;
    means.total_pressure +=
        share * state.pressures[cell] * problem.isentropic(total / state.temperatures[cell]);
    means.swirl +=
        share * dot(velocity, problem.frame_velocity(grid.centre({i, n % grid.size().j, n / grid.size().j})));
  }
  return means;
}

}  // namespace

Performance performance_of(const FlowProblem& problem, const FlowState& state) {
  const int last = problem.grid.size().i - 1;
  const FlowGrid::BladeRange bladed = problem.grid.bladed();
  const LayerMeans inlet = means_of(problem, state, 0, 0);
  const LayerMeans outlet = means_of(problem, state, last, last + 1);
  Performance result{inlet.mass_flow * problem.machine.spec.blade_count,
                     outlet.mass_flow / inlet.mass_flow - 1,
                     inlet.total_pressure,
                     inlet.pressure,
                     outlet.pressure,
                     outlet.total_pressure / inlet.total_pressure,
                     outlet.total_temperature / inlet.total_temperature,
                     problem.heat_capacity() * (outlet.total_temperature - inlet.total_temperature)};
  // The ducts' walls stand still and brake the swirl, so it is taken just beyond the blades.
  result.euler_work = means_of(problem, state, bladed.beyond + 1, bladed.beyond + 2).swirl - inlet.swirl;
  if (problem.point.speed == 0) return result;
  const double ideal =
      std::pow(result.total_pressure_ratio, problem.point.gas_constant / problem.heat_capacity()) - 1;
  const double real = result.total_temperature_ratio - 1;
  result.efficiency = real > 0 ? ideal / real : real / ideal;
  return result;
}

std::vector<SectionPressure> section_pressures(const FlowProblem& problem, const FlowState& state,
                                               const Channel& channel) {
  constexpr int kRays = 72;
  constexpr int kSteps = 12;
  std::vector<SectionPressure> pressures;
  for (const ChannelSection& section : channel.sections) {
    SectionPressure& result = pressures.emplace_back(SectionPressure{section.along});
    const std::vector<Point3> outline = resampled(section.outline, kRays);
    double area = 0;
    for (int n = 0; n < kRays * kSteps; ++n) {
      const Point3 a = outline[n / kSteps] - section.centroid;
      const Point3 b = outline[n / kSteps + 1] - section.centroid;
      const double reach = (n % kSteps + 0.5) / kSteps;
      double pressure = 0;
      for (const auto& [cell, weight] : problem.grid.stencil(section.centroid + reach * mix(a, b, 0.5)))
        pressure += weight * state.pressures[problem.grid.index(cell)];
      if (pressure == 0) continue;
      area += reach * dot(cross(a, b), section.normal);
      result.mean += reach * dot(cross(a, b), section.normal) * pressure;
      std::tie(result.least, result.most) =
          std::pair(std::min(result.least, pressure), std::max(result.most, pressure));
    }
    result.mean /= area;
  }
  return pressures;
}

std::vector<Point3> streamline_from(const FlowProblem& problem, const FlowState& state, Point3 start,
                                    Point3 end) {
  constexpr int kMostSteps = 4000;
  constexpr int kSides = 30;
  const Axis& axis = problem.machine.spec.axis;
  const auto heading = [&](Point3 point) {
    Point3 sum;
    for (const auto& [cell, weight] : problem.grid.stencil(point)) {
      const Point3 centre = problem.grid.centre(cell);
      sum +=
          weight * axis.turn(axis.angle(point) - axis.angle(centre))
                       .turned(state.velocities[problem.grid.index(cell)] - problem.frame_velocity(centre));
    }
    return norm(sum) > 0 ? unit(sum) : sum;
  };
  const auto along = [&](Point3 point) {
    return problem.machine.flowpath.place_of(axis.meridional(point)).x;
  };
  const double step = (along(end) - along(start)) / 400;
  std::vector<Point3> path{start};
  while (path.size() < kMostSteps && along(path.back()) < along(end)) {
    const Point3 way = heading(path.back() + step / 2 * heading(path.back()));
    if (norm(way) == 0) break;
    path.push_back(path.back() + step * way);
  }
  return path.size() < 2 ? path : resampled(path, kSides);
}

}  // namespace fairloft
