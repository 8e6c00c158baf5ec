#pragma once

#include <vector>

#include "io/point_file.h"
#include "io/table.h"

namespace fairloft {

/// Reads the file if its content marks it as NUMECA geomTurbo, Creo, SpaceClaim or OpenProp. Returns whether
/// it does.
bool read_blade_format(PointFile& file, const std::vector<TableRow>& rows);

/// The first row of a NUMECA .geomTurbo. The walls have two columns, and all is in the unit of the blades.
struct GeomTurbo {
  PointFile hub;
  PointFile shroud;
  std::vector<PointFile> blades{};
  int blade_count = 0;
};

/// `source` lends its name. Throws Error.
GeomTurbo read_geomturbo(const PointFile& source, const std::vector<TableRow>& rows);

/// What a TurboGrid .inf file says.
struct TurboGridInfo {
  std::optional<Unit> unit;
  std::string axis;
  int blade_sets = 0;
  int blades_in_set = 1;
  /// The names of its files, as it gives them.
  std::string profile;
  std::string hub;
  std::string shroud;
  std::vector<std::string> all;
};

std::optional<TurboGridInfo> read_turbogrid_info(std::string_view text);

}  // namespace fairloft
