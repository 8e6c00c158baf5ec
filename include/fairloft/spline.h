#pragma once

#include <vector>

namespace fairloft {

/// A point or a direction. Points of the XY plane leave `z` at 0.
struct Point3 {
  double x = 0;
  double y = 0;
  double z = 0;
};

/// A clamped, non-rational B-spline curve of degree 1 to 5.
/// `knots` repeats each knot by its multiplicity, so it has `poles.size() + degree + 1` entries.
struct BSplineCurve {
  int degree = 0;
  std::vector<double> knots;
  std::vector<Point3> poles;
};

/// A clamped, non-rational B-spline surface. In a loft, u runs along the sections and v across them.
/// `poles[j][i]` is pole i along u of row j along v.
struct BSplineSurface {
  int degree_u = 0;
  int degree_v = 0;
  std::vector<double> knots_u;
  std::vector<double> knots_v;
  std::vector<std::vector<Point3>> poles;
};

/// The point of the curve at parameter `t`, or its derivative of the given order.
/// `t` is clamped to the knots' range.
Point3 evaluate(const BSplineCurve& curve, double t, int derivative = 0);

/// The point of the surface at (u, v), or its partial derivative of the given orders.
Point3 evaluate(const BSplineSurface& surface, double u, double v, int derivative_u = 0,
                int derivative_v = 0);

}  // namespace fairloft
