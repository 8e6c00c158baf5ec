#pragma once

#include "report/curve/curve_document.h"

namespace fairloft {

/// The points of a .dat file, and what its reader should know.
struct AirfoilFile {
  PointSeries series;
  std::vector<std::string> notes{};
};

/// A plane loop is laid out for a panel method: open at a blunt trailing edge, with nodes that close up at
/// the edges, and no more of them than XFOIL takes unless the user set the tolerance or the points.
AirfoilFile airfoil_file(const CurveDocument& document);

}  // namespace fairloft
