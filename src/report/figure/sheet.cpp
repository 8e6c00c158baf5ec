#include "report/figure/sheet.h"

#include "geometry/axis.h"
#include "geometry/neighbours.h"
#include "geometry/polygon.h"
#include "report/figure/plot.h"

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

Sheet sections_sheet(const std::vector<std::vector<Point3>>& lines,
                     const std::vector<std::vector<Point3>>& points) {
  Sheet sheet(plane_with_normal({}, area_vector(lines[lines.size() / 2])));
  for (const std::vector<Point3>& line : lines) sheet.line(line, "curve");
  for (const std::vector<Point3>& dots : points) sheet.dots(dots, "point");
  sheet.drawing.title = "The sections, seen along the span";
  sheet.drawing.legend = {{"point", "points"}, {"graph", "camber lines"}, {"joint", "joints of the regions"}};
  return sheet;
}

Sheet::Sheet(const Plane& own_view) : view(own_view), drawing{.is_drawing = true} {
  const auto name_of = [](Point3 direction, const char* otherwise) -> std::string {
    const auto* axis = std::ranges::find_if(kAxes, [&](Point3 own) { return norm(own - direction) < 1e-9; });
    return axis == kAxes.end() ? otherwise : std::string(1, Axis(*axis).letter());
  };
  drawing.x_axis = name_of(view.x_axis, "across the view") + ", mm";
  drawing.y_axis = name_of(view.y_axis, "up the view") + ", mm";
}

void Sheet::line(const std::vector<Station>& stations, std::string_view style) {
  std::vector<Point3> positions;
  for (const Station& station : stations) positions.push_back(station.position);
  line(positions, style);
}

void Sheet::dots(const std::vector<Point3>& points, std::string_view style) {
  constexpr size_t kMostDots = 2000;
  add(Figure::Kind::kDots, sample_of(points, kMostDots), style);
}

void Sheet::add(Figure::Kind kind, const std::vector<Point3>& points, std::string_view style) {
  if (points.empty()) return;
  drawing.layers.push_back({kind, {}, style});
  for (const Point3 point : points) drawing.layers.back().points.push_back(view.flat(point));
}

std::string Sheet::svg(const std::string& title, const std::string& subtitle) const {
  constexpr Rectangle kDrawing{{30, 70}, {1070, 540}};
  constexpr Rectangle kPlot{{80, 580}, {1070, 850}};
  Svg svg({1100, plot.layers.empty() ? 570.0 : 900}, title);
  svg.text({30, 30}, title, "title");
  svg.text({30, 52}, subtitle.empty() ? drawing.title : subtitle, "");
  const Viewport port = Viewport::undistorted(bounds_of(drawing), kDrawing);
  for (const auto& [kind, points, style, along] : drawing.layers) {
    if (kind == Figure::Kind::kLine) svg.polyline(points, port, style);
    if (kind == Figure::Kind::kSegments) svg.segments(points, port, style);
    for (size_t i = 0; i < points.size() && kind == Figure::Kind::kDots; ++i)
      svg.dot(port(points[i]), style == "point" || style == "joint" ? 2 : 3.5, style);
  }
  if (plot.layers.empty()) return svg.finished();
  Plot axes(svg, bounds_of(plot), plot.knee, kPlot, plot.x_axis, plot.y_axis);
  for (const auto& [kind, points, style, along] : plot.layers) {
    if (kind == Figure::Kind::kLine) axes.graph(points, style);
    for (size_t i = 1; i < points.size() && kind == Figure::Kind::kSegments; i += 2)
      axes.graph({points[i - 1], points[i]}, style);
    for (size_t i = 0; i < points.size() && kind == Figure::Kind::kDots; ++i) axes.mark(points[i], style);
  }
  return svg.finished();
}

}  // namespace fairloft
