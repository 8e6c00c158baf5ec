#pragma once

#include <functional>
#include <string>

#include "fairloft/loft.h"
#include "support/shapes.h"

namespace fairloft::test {

/// Parameters evenly spread over each knot span, both ends included.
std::vector<double> parameters_of(const std::vector<double>& knots, int per_span);

Points points_on(const std::vector<BSplineCurve>& curves, int per_span = 8);
Points points_on(const Loft& loft, int per_span = 4);

/// Positive to the left, seen from +Z.
double curvature_at(const BSplineCurve& curve, double t);

struct Nearest {
  size_t piece = 0;
  double t = 0;
  double distance = HUGE_VAL;
};

Nearest nearest_on(const std::vector<BSplineCurve>& curves, Point3 point);

/// The greatest distance from any of the points to the curves.
double farthest(const Points& points, const std::vector<BSplineCurve>& curves);

/// The surface's own curves at one v.
std::vector<BSplineCurve> curves_at(const Loft& loft, double v);

/// The message of the Error that `work` throws, or "no error".
std::string error_of(const std::function<void()>& work);

inline bool holds(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

}  // namespace fairloft::test
