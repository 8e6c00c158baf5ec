#pragma once

#include <optional>
#include <string>
#include <vector>

#include "curve/faired_curve.h"
#include "geometry/arc.h"

namespace fairloft {

enum class Form { kBSpline, kArcs, kBezier, kPoints };

struct FormOptions {
  Form form = Form::kBSpline;
  double tolerance = 1e-3;
  /// Whether arcs and Beziers have a joint at each point.
  bool through_points = false;
  /// How often to halve each span between points, instead of meeting the tolerance.
  std::optional<int> levels{};
};

/// A fair curve in another form. Only the members of that form are filled.
struct Rendition {
  Form form = Form::kBSpline;
  /// In the coordinates of `plane`.
  std::vector<Arc> arcs{};
  Plane plane{};
  /// One for each piece.
  std::vector<BSplineCurve> beziers{};
  std::vector<Point3> points{};
  /// How far it lies from the fair curve. That says nothing of the original; the corridor does.
  double contour_error = 0;
  std::vector<std::string> notes{};

  /// The number of arcs, Beziers or points.
  [[nodiscard]] size_t size() const;
};

/// The least tolerance that floating point can be relied on for, rounded up to one digit.
double least_tolerance(std::span<const Point3> points);

/// Throws Error if the form needs a plane and the curve has none.
Rendition render(const FairedCurve& curve, const FormOptions& options);

}  // namespace fairloft
