#pragma once

// What a file says about its points, beside them.

#include <span>

#include "io/point_file.h"
#include "io/table/table.h"

namespace fairloft {

/// Whether the row gives a unit for each column.
bool names_units(const TableRow& row);

/// That of a line such as "Units: inch" or "length unit = m".
std::optional<Unit> declared_unit(std::string_view text);

/// That of a title such as "Coordinates in inches" or "Hub line [m]".
std::optional<Unit> described_unit(std::string_view text);

/// Takes what a row that is no point declares: "Units: inch", or "# Point tolerance: 0.01".
void read_remarks(PointFile& file, const TableRow& row);

/// Takes the units from a row of headings, such as `x_cm`, `Offset [in]` or `mm`, over these columns.
void read_heading_units(PointFile& file, const TableRow& row, std::span<const size_t> columns);

/// Takes the unit from a title if the file has none, or notes one that may not be the points'.
void read_title_unit(PointFile& file, const TableRow& row);

/// Throws Error if the file already has another unit.
void set_unit(PointFile& file, const TableRow& row, const std::optional<Unit>& unit);

}  // namespace fairloft
