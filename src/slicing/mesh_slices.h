#pragma once

#include "slicing/slice.h"

namespace fairloft {

/// Throws Error if a cut falls into several lines.
Slices slice_mesh(const Mesh& mesh, const SliceOptions& options);

}  // namespace fairloft
