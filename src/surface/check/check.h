#pragma once

#include "surface/frame/frame.h"

namespace fairloft {

/// Measures the finished faces between the points. Sets `self_intersects`, with a note, and adds a doubt
/// where they swing, thin out or leave the box of the points. The loft has a station for each
/// section of the frame.
void check_loft(const Frame& frame, const LoftOptions& options, Loft& loft);

/// Tells the frame's decisions in the loft's fields: sources, creases, kinks and doubts.
void describe_structure(const Frame& frame, std::span<const std::vector<Point3>> given, Loft& loft);

}  // namespace fairloft
