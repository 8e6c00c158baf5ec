#pragma once

#include <functional>
#include <vector>

namespace fairloft {

/// For given tensions of the intervals between sections, how far each interval overshoots; 0 if it does not.
using ExcessOf = std::function<std::vector<double>(const std::vector<double>& tensions)>;

/// Raises the tensions of overshooting intervals step by step. Tension passes the bend on to the neighbours,
/// so a step is kept only if the overshoot around it falls.
std::vector<double> choose_tensions(int intervals, const ExcessOf& excess_of);

}  // namespace fairloft
