#pragma once

#include <optional>
#include <vector>

#include "fairloft/loft.h"
#include "surface/section.h"

namespace fairloft {

/// The volume inside closed faces and their caps.
double enclosed_volume(const Loft& loft);

/// The curvature extrema of the surface's own curve at `v`, counted from crease to crease.
/// `normal` is that of the curve's plane, or zero if it has none.
int extrema_at(const Loft& loft, double v, Point3 normal);

/// The mean number of curvature extrema on lines of constant u that are evenly spread over the faces.
double mean_span_extrema(const std::vector<BSplineSurface>& faces);

/// The index of a section after which the surface crosses itself or folds back, if there is one.
/// Beside a section in no plane, the surface is looked at in that section's chart.
std::optional<size_t> find_self_intersection(const Loft& loft, const std::vector<Section>& sections);

}  // namespace fairloft
