#pragma once

#include <string>
#include <vector>

#include "fairloft/spline.h"
#include "io/units.h"

namespace fairloft {

/// Curves or sections as points, in millimetres, and how to write them.
struct PointSeries {
  std::string title;
  std::vector<std::vector<Point3>> sections;
  Unit unit;
  /// 2 leaves z out.
  int dimension = 3;
  /// How far the points scatter, if that is more than their digits tell. Text and CSV state it.
  double tolerance = 0;
};

/// The comment lines that state the unit and the tolerance, if the series has a tolerance.
std::string remarks_of(const PointSeries& series);

/// Each writes the shortest digits that read back as the same number.
/// One point a row, with `#` lines between sections.
std::string txt_of(const PointSeries& series);
/// With the unit in the header, and `#` lines between sections.
std::string csv_of(const PointSeries& series);
/// The title on the first line, as in a Selig airfoil.
std::string dat_of(const PointSeries& series);

/// SolidWorks: one curve, each number with its unit. Throws Error for several.
std::string sldcrv_of(const PointSeries& series);
/// Creo.
std::string ibl_of(const PointSeries& series);
/// TurboGrid.
std::string turbogrid_of(const PointSeries& series);

}  // namespace fairloft
