#pragma once

#include "machine/revolved_body.h"
#include "machine/trimming.h"

namespace fairloft {

/// The solid of the hub with all blades on it.
struct Wheel {
  Brep solid;
  /// The hub, and then any cover.
  std::vector<RevolvedBody> bodies{};
  /// One of each kind.
  std::vector<TrimmedBlade> blades{};
  double volume = 0;
};

/// Throws Error, saying where, for what cannot be built.
/// `trimmed` are the first blades, if they have been trimmed already; one without a tip closes by itself.
Wheel build_wheel(const Machine& machine, std::vector<TrimmedBlade> trimmed = {});

double diameter_of(const Machine& machine, const Wheel& wheel);

/// The shroud's surface over the blades, and a little beyond.
Brep shroud_surface(const Machine& machine);

}  // namespace fairloft
