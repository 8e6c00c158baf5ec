#pragma once

#include "curve/plane_curve.h"

namespace fairloft {

/// The two sides of a thin edge may cross although their points do not, each within its tolerance. Fairs them
/// again, held to their own halves of the gap. Leaves the curve as it is if that does not help.
void untangle(PlaneCurve& curve);

}  // namespace fairloft
