#pragma once

#include <vector>

#include "io/point_file.h"
#include "io/table.h"

namespace fairloft {

/// Reads the file if its content marks it as NUMECA geomTurbo, Creo, SpaceClaim or OpenProp. Returns whether
/// it does.
bool read_blade_format(PointFile& file, const std::vector<TableRow>& rows);

/// What a TurboGrid .inf file says.
struct TurboGridInfo {
  std::optional<Unit> unit;
  /// The names of its files, as it gives them.
  std::string profile;
  std::vector<std::string> all;
};

std::optional<TurboGridInfo> read_turbogrid_info(std::string_view text);

}  // namespace fairloft
