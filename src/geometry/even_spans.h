#pragma once

#include "geometry/spline.h"

namespace fairloft {

/// The same clamped curve, with each long span halved while a far shorter one lies close beside it, as across
/// a thin edge. Programs that look for the nearest point start from a few samples of each span, and would
/// else land on the wrong side.
Spline3 with_even_spans(Spline3 spline);

}  // namespace fairloft
