#pragma once

#include <string_view>

#include "io/point_file.h"

namespace fairloft {

bool is_dxf(std::string_view text);

/// Each polyline's vertices are a section, and so are each spline's fit points. Without those, loose points
/// are read in their order, or else lines and arcs are joined end to end. Throws Error.
void read_dxf_points(PointFile& file, std::string_view text);

}  // namespace fairloft
