#pragma once

#include "geometry/brep.h"
#include "machine/machine.h"

namespace fairloft {

/// A blade from the hub to its tip.
struct TrimmedBlade {
  /// One for each of the blade's own faces, with the sides root, last border, tip and first border. Then the
  /// fillets.
  std::vector<Brep::Face> faces;
  /// For each of those, the blade's own face that it is or belongs to.
  std::vector<size_t> blade_faces{};
  /// Its outline on the hub, and on the surface at its tip, in the parameters of those.
  Brep::Loop root{};
  Brep::Loop tip{};
  /// With the fillet.
  double volume = 0;
};

/// The tip lies `clearance` off the shroud, on a surface with the shroud's parameters. The fillet is that of
/// a rolling ball, and runs out toward a sharp or blunt edge. Throws Error, saying where, if either cannot be
/// built.
TrimmedBlade trim_blade(const Machine& machine, const Blade& blade, double clearance, double fillet);

/// The outline in the hub's parameter and the angle.
Footprint footprint_of(const Brep::Loop& loop);

}  // namespace fairloft
