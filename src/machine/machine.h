#pragma once

#include <string>

#include "machine/blade.h"
#include "machine/spec.h"
#include "machine/wall.h"
#include "meridional/flowpath.h"

namespace fairloft {

/// A wheel's fair walls and blades.
struct Machine {
  /// With both walls from inlet to outlet.
  MachineSpec spec;
  Wall hub;
  Wall shroud;
  /// The main blade, and then the splitters in their order between it and the next one.
  std::vector<Blade> blades;
  /// Between the walls, with room for ducts.
  Flowpath flowpath;
  std::vector<std::string> notes{};

  /// The v at which a blade's line at u meets the hub, and at which it meets the shroud.
  [[nodiscard]] double root(const Blade& blade, size_t face, double u) const;
  [[nodiscard]] double tip(const Blade& blade, size_t face, double u, double clearance = 0) const;
  /// A blade's section at a span fraction, as places along the flowpath and angles.
  [[nodiscard]] Footprint footprint(const Blade& blade, double span) const;
  /// The first and the last parameter of a wall that a blade reaches.
  [[nodiscard]] Interval bladed_range(const Wall& wall) const;
  /// The greatest distance from a given point to its wall or its untrimmed blade.
  [[nodiscard]] double max_distance() const;
  [[nodiscard]] bool is_sound() const;
  /// The same blades on another hub. Throws Error.
  [[nodiscard]] Machine with_hub(const std::vector<Point2>& points) const;
};

/// Throws Error, saying where, if the walls cross, or blades collide or do not reach the walls.
/// `lofts` are those of the first blades, from hub to tip, if they have been made already.
Machine build_machine(MachineSpec spec, std::vector<Loft> lofts = {});

/// "the blade", "the splitter" or "splitter 2".
std::string blade_name(size_t index);

}  // namespace fairloft
