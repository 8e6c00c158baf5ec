#pragma once

#include "io/text/number.h"

namespace fairloft {

/// The numbers that a line starts with, as Fortran reads them. One that is absurdly large ends them.
std::vector<Number> leading_numbers(std::string_view line);

/// Of the points whose coordinates these are, in turn.
double rounding_of_pairs(const std::vector<Number>& numbers);

}  // namespace fairloft
