#pragma once

#include "surface/description.h"
#include "surface/pairing/pairing.h"

namespace fairloft {

/// Cuts the sections into pieces along the tracks, and finds the faces that are plane and the edges that are
/// thin.
Description describe(const Frame& frame, const std::vector<Section>& sections,
                     const std::vector<Track>& tracks, const LoftOptions& options, const Known& known);

}  // namespace fairloft
