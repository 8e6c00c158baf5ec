#pragma once

#include "surface/frame/frame.h"

namespace fairloft {

/// Makes corners of the ends of given halves that a flat joins to their images. Unless that `is_known`, it is
/// so where the gap is too wide for a step along a curve.
void add_corners_of_flats(Frame& frame, const LoftOptions& options, bool is_known);

/// Makes corners of the points at which a half meets the mirror between its ends, as above a bulbous bow.
void add_corners_of_waists(Frame& frame, const LoftOptions& options);

/// For each section the stretch that is paired as an open curve; none if the sections are whole loops.
std::vector<Frame::Side> find_sides(const Frame& frame);

/// The planes that the points touch as a flat or a level edge does, and lie above.
std::vector<Plane> find_bounds(const Frame& frame);

}  // namespace fairloft
