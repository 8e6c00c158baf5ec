#pragma once

#include <string>

#include "report/document.h"

namespace fairloft {

/// One SVG page: the curves with their points and curvature combs, above a plot of curvature along them.
std::string svg_of(const CurveDocument& document);

/// One SVG page: the loft's sections and lines along its span, above a plot of each section's curvature.
std::string svg_of(const LoftDocument& document);

}  // namespace fairloft
