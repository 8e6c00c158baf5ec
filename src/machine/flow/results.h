#pragma once

#include "machine/channel.h"
#include "machine/flow/state.h"

namespace fairloft {

/// The figures of the whole wheel, in SI units. Means are by mass.
struct Performance {
  double mass_flow = 0;
  /// What leaves less what enters, as a share of that.
  double mass_imbalance = 0;
  double inlet_total_pressure = 0;
  double inlet_pressure = 0;
  double outlet_pressure = 0;
  double total_pressure_ratio = 0;
  double total_temperature_ratio = 0;
  /// For each kilogram: the rise in total enthalpy, and Euler's work from the swirl before and after the
  /// blades.
  double enthalpy_rise = 0;
  double euler_work = 0;
  /// Isentropic, from total to total; of a turbine if it takes work out. None if the wheel stands still.
  std::optional<double> efficiency{};
};

Performance performance_of(const FlowProblem& problem, const FlowState& state);

/// The static pressure on a section of the channel. The mean is by area.
struct SectionPressure {
  double along = 0;
  double mean = 0;
  double least = HUGE_VAL;
  double most = 0;
};

std::vector<SectionPressure> section_pressures(const FlowProblem& problem, const FlowState& state,
                                               const Channel& channel);

/// The path in the wheel's frame from a point at the leading edges to the trailing edges, or as far as it
/// gets.
std::vector<Point3> streamline_from(const FlowProblem& problem, const FlowState& state, Point3 start,
                                    Point3 end);

}  // namespace fairloft
