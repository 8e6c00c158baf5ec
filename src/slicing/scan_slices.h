#pragma once

#include "slicing/slice.h"

namespace fairloft {

/// Fits each section to a thin slab of the points. Throws Error if they are too few, or lack a side.
Slices slice_scan(const std::vector<Point3>& given, const SliceOptions& options);

}  // namespace fairloft
