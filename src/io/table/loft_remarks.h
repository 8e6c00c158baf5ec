#pragma once

#include <span>

#include "io/point_file.h"
#include "io/table/table.h"

namespace fairloft {

/// Gives the file's sections what the lines "# Loft closure:", "# Loft corners:", "# Loft kinks:" and "# Loft
/// span:" among its rows state. Throws Error for one that is bad, or no longer fits the points.
void read_loft_remarks(PointFile& file, std::span<const TableRow> rows);

}  // namespace fairloft
