#pragma once

#include <vector>

#include "surface/pairing/pairing.h"

namespace fairloft {

/// Slides each track's places within their room until it runs as smoothly along the span as it can. The
/// middle of a blunt nose is vague, and a track that zigzagged after it would shear the surface between the
/// sections.
void fair_tracks(std::vector<Track>& tracks, const std::vector<Landmarks>& sections, bool closed);

}  // namespace fairloft
