#include "report/sheet.h"

#include "geometry/polygon.h"
#include "report/plot.h"

namespace fairloft {

Plane view_of(const FairCurve& curve) {
  return plane_with_normal(
      {}, norm(curve.normal) > 0 ? curve.normal : spread_of(curve.pieces.front().poles).axes[2]);
}

Plane oblique_view(std::span<const Point3> points) {
  const Spread spread = spread_of(points);
  const Point3 sight = unit(spread.axes[2] + 0.5 * spread.axes[1] + 0.6 * spread.axes[0]);
  const Point3 right = unit(spread.axes[0] - dot(spread.axes[0], sight) * sight);
  return {spread.centre, right, cross(sight, right)};
}

std::string sections_svg(const std::string& title, const std::vector<std::vector<Point3>>& lines,
                         const std::vector<std::vector<Point3>>& points) {
  Sheet sheet(plane_with_normal({}, area_vector(lines[lines.size() / 2])));
  for (const std::vector<Point3>& line : lines) sheet.line(line, "curve");
  for (const std::vector<Point3>& dots : points) sheet.dots(dots, "point");
  return sheet.finished({title, "sections seen along the span", "", ""}, 1);
}

void Sheet::line(const std::vector<Station>& stations, std::string_view style) {
  std::vector<Point3> positions;
  for (const Station& station : stations) positions.push_back(station.position);
  line(positions, style);
}

void Sheet::add(Kind kind, const std::vector<Point3>& points, std::string_view style) {
  constexpr size_t kMostDots = 2000;
  if (points.empty() || (kind == Kind::kDots && points.size() > kMostDots)) return;
  Item& item = items_.emplace_back(Item{kind, {}, style});
  for (const Point3 point : points) drawn_.include(item.points.emplace_back(view_.flat(point)));
}

void Sheet::graph(const std::vector<Point2>& points, std::string_view style) {
  graphs_.push_back({Kind::kLine, points, style});
  for (const Point2 point : points) plotted_.include(point);
}

std::string Sheet::finished(const Labels& labels, double knee) const {
  constexpr Point2 kPage{1100, 900};
  constexpr Bounds kDrawing{{30, 70}, {1070, 540}};
  constexpr Bounds kPlot{{80, 580}, {1070, 850}};
  Svg svg(kPage, labels.title);
  svg.text({30, 30}, labels.title, "title");
  svg.text({30, 52}, labels.subtitle, "");
  const Viewport view = Viewport::undistorted(drawn_, kDrawing);
  for (const auto& [kind, points, style] : items_) {
    if (kind == Kind::kLine) svg.polyline(points, view, style);
    if (kind == Kind::kSegments) svg.segments(points, view, style);
    for (size_t i = 0; i < points.size() && kind == Kind::kDots; ++i)
      svg.dot(view(points[i]), style == "point" || style == "joint" ? 2 : 3.5, style);
  }
  if (graphs_.empty()) return svg.finished();
  Plot plot(svg, plotted_, knee, kPlot, labels.x_axis, labels.y_axis);
  for (const Item& graph : graphs_) plot.graph(graph.points, graph.style);
  for (const Item& mark : marks_) plot.mark(mark.points.front(), mark.style);
  return svg.finished();
}

}  // namespace fairloft
