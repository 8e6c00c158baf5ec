#pragma once

#include <functional>

#include "geometry/spline.h"

namespace fairloft {

/// A section's length for each unit of a parameter that runs from 0 to 1.
using Pace = std::function<double(double)>;

/// Each section's natural parameter feels its own edges, noise and all, and would make the lines along the
/// span zigzag. This gives for each the shift of its parameter, in x, after which its pace changes gently
/// from one section to the next. The shifts vanish at `tracks`, which rise from 0 to 1.
///
/// A section without a pace gets no shift, and one that is no `witness` has no say.
std::vector<Spline2> pace_shifts(const std::vector<Pace>& paces, const std::vector<bool>& witnesses,
                                 const std::vector<double>& tracks, bool is_loop);

}  // namespace fairloft
