#pragma once

#include <string_view>
#include <vector>

#include "geometry/vector.h"

namespace fairloft {

/// Whether the digits are those of a NACA section with four or five.
bool is_naca(std::string_view digits);

/// Dense points of unit chord, from the upper corner of the trailing edge round the nose to the lower.
std::vector<Point2> naca_outline(std::string_view digits);

/// The same for the usual section of marine propellers, 10% thick and with 2% of camber: the thickness of the
/// NACA 66 (DTMB modified), laid off across the chord from the mean line a = 0.8.
std::vector<Point2> marine_outline();

std::vector<Point2> circle_outline();

}  // namespace fairloft
