#pragma once

#include <span>

#include "curve/plane_curve.h"

namespace fairloft {

/// The curve as it is handed out, measured against the given points.
FairCurve summarise(const PlaneCurve& curve, const Contour& contour, std::span<const Point3> points,
                    double tolerance);

}  // namespace fairloft
