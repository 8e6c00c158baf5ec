#pragma once

#include "io/write/point_writer.h"

namespace fairloft {

/// For each point of a series, the outward unit normal.
using Normals = std::vector<std::vector<Point3>>;

/// With the columns section, x, y, z, i, j and k.
std::string probe_csv_of(const PointSeries& series, const Normals& normals);

/// A DMIS program in millimetres that measures each point as a feature of its own, in the active coordinate
/// system and with the active sensor. It holds no moves between them.
std::string dmis_of(const PointSeries& series, const Normals& normals);

}  // namespace fairloft
