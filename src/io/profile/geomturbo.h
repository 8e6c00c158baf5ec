#pragma once

#include "io/point_file.h"
#include "io/table/table.h"

namespace fairloft {

/// The first row of a NUMECA .geomTurbo. The walls have two columns, and all is in the unit of the blades.
struct GeomTurbo {
  PointFile hub;
  PointFile shroud;
  std::vector<PointFile> blades{};
  int blade_count = 0;
};

/// `source` lends its name. Throws Error.
GeomTurbo read_geomturbo(const PointFile& source, const std::vector<TableRow>& rows);

}  // namespace fairloft
