#pragma once

#include <vector>

#include "curve/contour.h"
#include "surface/pairing.h"

namespace fairloft {

/// A face cannot narrow to nothing between sections. So where a sharp edge is paired with a blunt one, this
/// gives it a base of 1e-5 of the section's length, with its point in the middle. Returns the sections that
/// it changed.
std::vector<size_t> give_bases(std::vector<Contour>& contours, const std::vector<Landmarks>& sections,
                               const std::vector<Track>& tracks);

}  // namespace fairloft
