#pragma once

#include "surface/guides.h"
#include "surface/pairing/pairing.h"

namespace fairloft {

struct PairedSections {
  std::vector<Section> sections;
  std::vector<Track> tracks;
  Guides guides;
};

/// Fairs each section alone, and joins like places of them.
PairedSections sketch_and_pair(const Frame& frame, const LoftOptions& options);

}  // namespace fairloft
