#pragma once

#include "io/point_file.h"

namespace fairloft {

inline constexpr std::string_view kOffsetsFormat = "table of offsets";

/// Reads half-breadths by station and waterline, with either along the top, as half sections from the keel
/// up: x is the station, y the half-breadth and z the waterline. Returns false if the text is no such table.
/// Throws Error.
bool read_offsets(PointFile& file, std::string_view text);

}  // namespace fairloft
