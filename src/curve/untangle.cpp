#include "curve/untangle.h"

namespace fairloft {

void untangle(PlaneCurve&) {}

}  // namespace fairloft
