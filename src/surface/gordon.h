#pragma once

#include <vector>

#include "fairloft/loft.h"
#include "geometry/spline.h"

namespace fairloft {

/// A curve that passes through one point of each section, at these parameters.
struct RailCurve {
  Spline3 spline;
  std::vector<double> parameters;
};

/// A curve for the line of constant u to follow. Here u is counted on from face to face.
struct Rail {
  double u = 0;
  RailCurve curve;
};

Spline3 line_at(const Loft& loft, double u);

/// Adds to the surface each rail's difference from its line, blended out toward the other rails. The
/// differences vanish at the sections. Knots are added in v until the rails are followed within `tolerance`.
void bend_onto_rails(Loft& loft, const std::vector<Rail>& rails, double tolerance);

}  // namespace fairloft
