#pragma once

#include <optional>
#include <vector>

#include "geometry/axis.h"
#include "geometry/structure.h"

namespace fairloft {

/// The state in which a machine runs, in SI units.
struct OperatingPoint {
  /// In radians a second, right-handed about the axis. Without `is_signed`, the blades' shape tells the way.
  double speed = 0;
  bool is_signed = false;
  double inlet_total_pressure = 101325;
  double inlet_total_temperature = 288.15;
  /// One of the two; the mass flow is that of the whole wheel.
  std::optional<double> mass_flow{};
  std::optional<double> outlet_pressure{};
  double gas_constant = 287.05;
  double heat_capacity_ratio = 1.4;
  /// 0 leaves out friction.
  double viscosity = 1.8e-5;
  /// Of the ducts before and after the blades, in millimetres.
  std::optional<double> inlet_length{};
  std::optional<double> outlet_length{};
};

/// A wheel as it is given, in millimetres.
struct MachineSpec {
  using Sections = std::vector<std::vector<Point3>>;

  Axis axis{};
  int blade_count = 0;
  /// Meridional points.
  std::vector<Point2> hub{};
  /// Without one the tips are free, and the main blade's last section says where they end.
  std::vector<Point2> shroud{};
  /// The rest of the hub's section, from one point of its line round to another. Without it the hub has a
  /// plane front and back, and a plain bore.
  std::vector<Point2> body{};
  /// The same for the shroud, if that turns with the blades.
  std::vector<Point2> cover{};
  /// The main blade, and then any splitters.
  std::vector<Sections> blades{};
  /// What is known of the sections of the first so many blades.
  std::vector<Structure> structures{};
  double point_tolerance = 0;
  double tip_clearance = 0;
  double root_fillet = 0;
  double bore_diameter = 0;
  /// From the hub's rearmost point to the back face.
  std::optional<double> back_thickness{};
  std::optional<OperatingPoint> flow{};

  [[nodiscard]] double pitch() const { return 2 * kPi / blade_count; }
  /// A blade is closed, and has no kinks but those that are stated.
  [[nodiscard]] Structure structure_of(size_t blade) const {
    Structure structure = blade < structures.size() ? structures[blade] : Structure{};
    structure.closure = Closure::kClosed;
    if (!structure.kinks) structure.kinks.emplace();
    return structure;
  }
};

}  // namespace fairloft
