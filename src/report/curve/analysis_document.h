#pragma once

#include "report/curve/curve_document.h"

namespace fairloft {

/// What the points of each entry allow.
struct AnalysisDocument : CurveDocument {
  static std::vector<Format<AnalysisDocument>> formats();
  [[nodiscard]] std::string summary() const;
  [[nodiscard]] std::string json(bool geometry) const;
  /// The points in their corridor, above a plot of its width.
  [[nodiscard]] Sheet sheet() const;
  [[nodiscard]] std::string svg() const { return sheet().svg(name); }
  [[nodiscard]] std::string html() const;
  [[nodiscard]] std::string dxf() const;

  /// Whether the span needs another measured point to hold the original within the tolerance.
  [[nodiscard]] bool needs_point(const Analysis::Span& span) const {
    return span.corridor.is_bounded() && span.corridor.width > tolerance();
  }
};

/// "spiral", "convex", "tetrahedron" or "none", and for the last the cause.
std::pair<const char*, const char*> name_of(Bound bound);

/// The two ends of each edge of a tetrahedron.
std::vector<Point3> edges_of(const std::vector<Point3>& vertices);

/// The outline of all within `tolerance` of a span's corridor, counter-clockwise.
std::vector<Arc> outline_of(const SpanCorridor& corridor, double tolerance);

}  // namespace fairloft
