#pragma once

#include "report/curve/curve_document.h"

namespace fairloft {

/// If a little more point tolerance would spare many extrema, the words that say how much.
std::optional<std::string> tolerance_advice(const CurveDocument& document);

/// The extrema that the points force, against the point tolerance.
Figure tolerance_figure(const CurveDocument& document);

}  // namespace fairloft
