#pragma once

#include <string_view>

#include "io/point_file.h"

namespace fairloft {

bool is_dxf(std::string_view text);

/// Each contour that the drawing's entities form is a section. Without those, its loose points are read in
/// their order. Throws Error.
void read_dxf_points(PointFile& file, std::string_view text);

}  // namespace fairloft
