#pragma once

#include "io/settings/settings.h"

namespace fairloft {

/// The points of a list, or points along its lines and arcs if it has any. Throws Error.
std::vector<Point2> drawn_line(const Setting& list);

}  // namespace fairloft
