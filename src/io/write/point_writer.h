#pragma once

#include <string>
#include <vector>

#include "fairloft/spline.h"
#include "geometry/structure.h"
#include "io/text/units.h"

namespace fairloft {

/// A point of a section at which its direction jumps; 0 stands for the seam of a loop.
struct SeriesCorner {
  size_t index = 0;
  double turn = 0;
};

/// Curves or sections as points, in millimetres, and how to write them.
struct PointSeries {
  std::string title;
  std::vector<std::vector<Point3>> sections;
  Unit unit;
  /// 2 leaves z out.
  int dimension = 3;
  /// How far the points scatter, if that is more than their digits tell. Text and CSV state it.
  double tolerance = 0;
  /// For each section, if they are known.
  std::vector<std::vector<SeriesCorner>> corners{};
  /// Whether the points stand only for the lines between them, so that more may be put in.
  bool is_polyline = true;
  /// What a loft of the sections should know. Text and CSV state it.
  Structure structure{};
};

/// A section's points from each corner to the next.
std::vector<std::vector<Point3>> smooth_runs(const PointSeries& series, size_t section);

/// The comment lines that state the unit and the tolerance, unless they are mm and none.
std::string remarks_of(const PointSeries& series);

/// Each writes the shortest digits that read back as the same number.
/// One point a row, with `#` lines between sections.
std::string txt_of(const PointSeries& series);
/// With the unit in the header, and `#` lines between sections.
std::string csv_of(const PointSeries& series);
/// The title on the first line, as in a Selig airfoil. Elements of an airfoil are parted as in MSES.
std::string dat_of(const PointSeries& series);

/// SolidWorks: one curve, each number with its unit. Throws Error for several.
std::string sldcrv_of(const PointSeries& series);
/// Creo: a curve for each smooth piece.
std::string ibl_of(const PointSeries& series);
/// TurboGrid.
std::string turbogrid_of(const PointSeries& series);

}  // namespace fairloft
