#pragma once

#include <string>
#include <vector>

#include "fairloft/curve.h"
#include "geometry/plane.h"
#include "geometry/trace.h"
#include "report/svg.h"

namespace fairloft {

/// Square on to a plane curve, or to the plane that a space curve lies nearest to.
Plane view_of(const FairCurve& curve);

/// A view that shows all three directions in which the points spread.
Plane oblique_view(std::span<const Point3> points);

/// A page with sections as lines, and points on them.
std::string sections_svg(const std::string& title, const std::vector<std::vector<Point3>>& lines,
                         const std::vector<std::vector<Point3>>& points);

/// One page: a drawing in a view of space, above a plot. Both are gathered before their scales are known.
/// Styles are those of Svg.
class Sheet {
 public:
  explicit Sheet(const Plane& view) : view_(view) {}

  void line(const std::vector<Point3>& points, std::string_view style) { add(Kind::kLine, points, style); }
  void line(const std::vector<Station>& stations, std::string_view style);
  /// One for each two points.
  void segments(const std::vector<Point3>& ends, std::string_view style) {
    add(Kind::kSegments, ends, style);
  }
  void dots(const std::vector<Point3>& points, std::string_view style) { add(Kind::kDots, points, style); }

  void graph(const std::vector<Point2>& points, std::string_view style);
  void mark(Point2 point, std::string_view style) { marks_.push_back({Kind::kDots, {point}, style}); }

  struct Labels {
    std::string title;
    std::string subtitle;
    std::string x_axis;
    std::string y_axis;
  };

  /// The plot is linear below `knee` and logarithmic above.
  [[nodiscard]] std::string finished(const Labels& labels, double knee) const;

 private:
  enum class Kind { kLine, kSegments, kDots };

  struct Item {
    Kind kind;
    std::vector<Point2> points;
    std::string_view style;
  };

  void add(Kind kind, const std::vector<Point3>& points, std::string_view style);

  Plane view_;
  std::vector<Item> items_;
  Bounds drawn_;
  std::vector<Item> graphs_;
  std::vector<Item> marks_;
  Bounds plotted_;
};

}  // namespace fairloft
