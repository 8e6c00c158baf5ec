#pragma once

#include <functional>

#include "geometry/spline.h"

namespace fairloft {

/// The spline on `basis` nearest to `curve`, parameter for parameter, by least squares.
/// An open spline has the curve's ends exactly.
Spline2 fit_spline(const Basis& basis, const std::function<Point2(double)>& curve);

Spline3 fit_space_spline(const Basis& basis, const std::function<Point3(double)>& curve);

/// The same for a surface, on clamped bases. It has the corners exactly.
BSplineSurface fit_surface(const Basis& along, const Basis& across,
                           const std::function<Point3(double, double)>& surface);

}  // namespace fairloft
