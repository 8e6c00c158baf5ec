#pragma once

#include <vector>

#include "io/point_file.h"
#include "io/table/table.h"

namespace fairloft {

/// Fills the file from rows of coordinates. Titles may stand above them and prose below; any other row that
/// is no point is an error, and so is one beside them that looks like a mistyped point. Comments part
/// sections.
void read_point_table(PointFile& file, const std::vector<TableRow>& rows, const ReadOptions& options);

}  // namespace fairloft
