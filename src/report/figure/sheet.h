#pragma once

#include "fairloft/curve.h"
#include "geometry/plane.h"
#include "geometry/trace.h"
#include "report/figure/figure.h"

namespace fairloft {

/// Square on to a plane curve, or to the plane that a space curve lies nearest to.
Plane view_of(const FairCurve& curve);

/// A view that shows all three directions in which the points spread.
Plane oblique_view(std::span<const Point3> points);

/// A drawing in a view of space, above a plot.
struct Sheet {
  explicit Sheet(const Plane& own_view);

  void line(const std::vector<Point3>& points, std::string_view style) {
    add(Figure::Kind::kLine, points, style);
  }
  void line(const std::vector<Station>& stations, std::string_view style);
  /// One for each two points.
  void segments(const std::vector<Point3>& ends, std::string_view style) {
    add(Figure::Kind::kSegments, ends, style);
  }
  /// Of very many, a sample.
  void dots(const std::vector<Point3>& points, std::string_view style);
  void add(Figure::Kind kind, const std::vector<Point3>& points, std::string_view style);

  /// Without a subtitle, the drawing's title is that.
  [[nodiscard]] std::string svg(const std::string& title, const std::string& subtitle = "") const;

  Plane view;
  Figure drawing;
  Figure plot{};
};

/// Sections as lines, with points on them, seen along the span.
Sheet sections_sheet(const std::vector<std::vector<Point3>>& lines,
                     const std::vector<std::vector<Point3>>& points);

}  // namespace fairloft
