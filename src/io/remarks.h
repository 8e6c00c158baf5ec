#pragma once

#include "io/point_file.h"
#include "io/table.h"

namespace fairloft {

/// Whether the row gives a unit for each column.
bool names_units(const TableRow& row);

/// Takes what a row above the points says: "Units: inch", a row of units, or "Point tolerance: 0.01".
void read_remarks(PointFile& file, const TableRow& row);

/// Throws Error if the file already has another unit.
void set_unit(PointFile& file, const TableRow& row, const std::optional<Unit>& unit);

}  // namespace fairloft
