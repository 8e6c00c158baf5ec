#pragma once

#include "geometry/mesh.h"

namespace fairloft {

/// A grid of triangles on the whole surface that face along du x dv, stray from it by about `tolerance` at
/// most, and have no side longer than about `longest`.
MeshedFace tessellated(const BSplineSurface& surface, double tolerance, double longest);

}  // namespace fairloft
