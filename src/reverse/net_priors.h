#pragma once

#include "reverse/blade_space.h"
#include "reverse/pole_moves.h"

namespace fairloft {

/// Adds what a blade is like apart from its points: smooth, with plain noses, and with each side a graph over
/// the camber line. `roughness` weighs that against one point.
void add_priors(PoleMoves& moves, const BladeNet& net, const BladeSpace& space, double roughness,
                double least_thickness);

/// Moves poles that face each other apart where they are too near.
void keep_sides_apart(BladeNet& net, const BladeSpace& space, double least_thickness);

}  // namespace fairloft
