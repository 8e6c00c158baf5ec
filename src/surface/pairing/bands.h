#pragma once

#include "surface/frame/frame.h"
#include "surface/pairing/landmarks.h"

namespace fairloft {

/// The lines along the span that part the frame's sides into bands, each as a place in every section: their
/// two ends, the edges of flats, and from each step the line that continues the lower edge. A band is empty
/// in the sections that it lies beyond.
std::vector<std::vector<double>> band_borders(const Frame& frame, const std::vector<Section>& curves,
                                              const std::vector<Landmarks>& sections);

}  // namespace fairloft
