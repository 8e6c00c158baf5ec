#pragma once

#include "machine/flow/grid.h"

namespace fairloft {

inline constexpr double kMetresPerMillimetre = 1e-3;

/// The flow in each cell, in SI units. Velocities are absolute.
struct FlowState {
  std::vector<double> pressures;
  std::vector<double> temperatures{};
  std::vector<Point3> velocities{};
  /// With the flow, through the low face across i of each cell, and then through the outlet.
  std::vector<double> mass_fluxes{};
};

/// The operating point, with the sense of rotation settled, and what follows from it.
struct FlowProblem {
  /// The machine must have an operating point. Both must outlive this.
  FlowProblem(const Machine& own_machine, const FlowGrid& own_grid);

  [[nodiscard]] double heat_capacity() const {
    return point.gas_constant * point.heat_capacity_ratio / (point.heat_capacity_ratio - 1);
  }
  /// The ratio of pressures that goes with one of temperatures, without loss.
  [[nodiscard]] double isentropic(double temperature_ratio) const {
    return std::pow(temperature_ratio, heat_capacity() / point.gas_constant);
  }
  /// Of the wheel at a point given in millimetres.
  [[nodiscard]] Point3 frame_velocity(Point3 position) const {
    return point.speed * kMetresPerMillimetre * cross(machine.spec.axis.direction(), position);
  }

  const Machine& machine;
  const FlowGrid& grid;
  OperatingPoint point;
};

/// For each row of cells across a passage, by index of its first cell: the power that the blades give it, in
/// watts.
using RowPowers = std::vector<std::pair<int, double>>;

struct FirstGuess {
  FlowState state;
  RowPowers powers;
  double outlet_pressure = 0;
};

/// Flow that follows the blades with little loss. Throws Error if the inlet cannot pass the mass flow.
FirstGuess first_guess(const FlowProblem& problem);

/// From the pressures on the blades.
RowPowers blade_powers(const FlowProblem& problem, const FlowState& state);

}  // namespace fairloft
