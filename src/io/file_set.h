#pragma once

#include "io/point_file.h"

namespace fairloft {

/// Reads files that belong together: points, clouds if the options allow them, or design files. One that
/// lacks the header of the others means the same columns and unit. Throws Error.
std::vector<PointFile> read_point_files(const std::vector<std::filesystem::path>& paths,
                                        const ReadOptions& options);

}  // namespace fairloft
