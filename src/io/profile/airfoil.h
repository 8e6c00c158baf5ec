#pragma once

#include "io/point_file.h"
#include "io/table/table.h"

namespace fairloft {

/// Rewrites the rows of an airfoil format as a plain table of x and y: takes out counts and other rows that
/// are no points, parts elements, and unfolds tables of ordinates. Returns the format's name, or nothing.
std::string prepare_airfoil(PointFile& file, std::vector<TableRow>& rows);

/// Names the format of a table that is an airfoil, and puts its points in order round the contour.
/// Throws Error for a point that lies far off its chord.
void recognise_airfoil(PointFile& file, const std::string& prepared_as);

}  // namespace fairloft
