#pragma once

#include <vector>

#include "surface/frame/orientation.h"

namespace fairloft {

/// The indices of the sections in their order along the span. That is the given order, unless it doubles back
/// where another runs on. A wall that turns back inside itself, as a cup's does, keeps its order.
std::vector<size_t> span_order(const std::vector<Pose>& poses);

}  // namespace fairloft
