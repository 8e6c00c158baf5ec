#pragma once

#include "surface/fit/fit.h"

namespace fairloft {

/// The strips, cut at their borders, and their mirror images. A flat that stands square on the mirror is one
/// face with its image.
std::vector<BSplineSurface> faces_of(const Description& shape, const FittedNet& fit);

}  // namespace fairloft
