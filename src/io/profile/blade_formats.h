#pragma once

#include <vector>

#include "io/point_file.h"
#include "io/table/table.h"

namespace fairloft {

/// Reads the file if its content marks it as NUMECA geomTurbo, Creo, SpaceClaim or OpenProp. Returns whether
/// it does.
bool read_blade_format(PointFile& file, const std::vector<TableRow>& rows);

}  // namespace fairloft
