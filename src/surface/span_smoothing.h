#pragma once

#include <vector>

#include "curve/contour.h"
#include "surface/ribs.h"

namespace fairloft {

/// Each section is faired alone, so the rounding of its points shows as waves along the span. Where the
/// sections are close enough for that, this moves them all, within the tolerance, onto a spline with far
/// fewer knots than there are sections. It leaves the ribs as they are unless every point is met and no rib
/// has more extrema.
void smooth_along_span(std::vector<Panel>& panels, const std::vector<Contour>& contours,
                       const std::vector<Section>& sections, const std::vector<double>& stations,
                       double tolerance);

}  // namespace fairloft
