#pragma once

#include "slicing/scan.h"
#include "slicing/slice.h"

namespace fairloft {

inline constexpr int kDefaultSections = 9;

/// The cutting surfaces that the options ask for, or that suit the part.
Levels levels_for(const Skin& skin, const SliceOptions& options);

/// Both throw Error.
Slices slice_mesh(const Mesh& mesh, const SliceOptions& options);
Slices slice_scan(const std::vector<Point3>& points, const SliceOptions& options);

}  // namespace fairloft
