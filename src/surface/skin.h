#pragma once

#include <vector>

#include "geometry/spline.h"
#include "surface/orientation.h"

namespace fairloft {

/// One face's part of every section, all on the same knots.
using Ribs = std::vector<Spline3>;

/// The parameter v of each section: the distance between their planes where they have such a distance, so
/// that a plane between two parallel ones cuts the surface along one v. Throws Error if two neighbours
/// coincide.
std::vector<double> choose_stations(const std::vector<Ribs>& faces, const std::vector<Pose>& poses,
                                    bool is_stacked);

/// The surfaces through clamped ribs, with tension wherever they would overshoot by more than `tolerance`.
std::vector<BSplineSurface> skin(const std::vector<Ribs>& faces, const std::vector<Pose>& poses,
                                 const std::vector<double>& stations, double tolerance, bool closed);

}  // namespace fairloft
