#include "report/figure/svg.h"

#include <fmt/core.h>

#include <algorithm>

#include "io/text/text.h"

namespace fairloft {
namespace {

constexpr std::string_view kStyle = R"(
path { fill: none; stroke-linejoin: round }
text { font: 13px sans-serif; fill: #333 }
.title { font-size: 18px; font-weight: bold }
.middle { text-anchor: middle } .end { text-anchor: end }
.curve { stroke: #111; stroke-width: 1.2 }
.comb { stroke: #0072b2; stroke-width: .4; opacity: .6 } .graph { stroke: #0072b2; stroke-width: 1.1 }
.cubic { stroke: #d55e00 } .limit { stroke: #d55e00; stroke-dasharray: 5 4 }
.other { stroke: #aa4499; stroke-width: .8 } .joint { fill: #aa4499 }
path.corridor { fill: #56b4e9; stroke: #0072b2; stroke-width: .5 }
path.convex { fill: #f0e442; stroke: #b8a000; stroke-width: .5 }
.mesh { stroke: #888; stroke-width: .5 } .grid { stroke: #ddd } .axis { stroke: #888 }
.point { fill: #fff; stroke: #111; stroke-width: .8 }
.extremum { fill: #d55e00 } .inflection { fill: #009e73 } .corner { fill: #111 }
)";

}  // namespace

std::string escaped(std::string_view words) {
  std::string result;
  for (const char letter : printable(words, words.size())) {
    const bool is_markup = std::string_view("<>&\"'").find(letter) != std::string_view::npos;
    result += is_markup ? fmt::format("&#{};", static_cast<int>(letter)) : std::string(1, letter);
  }
  return result;
}

Rectangle bounds_of(const Figure& figure) {
  Rectangle bounds;
  for (const Figure::Layer& layer : figure.layers) {
    for (const Point2 point : layer.points) bounds.include(point);
  }
  return bounds;
}

Viewport Viewport::undistorted(Rectangle data, Rectangle page) {
  const double per_pixel = std::max(data.size().x / page.size().x, data.size().y / page.size().y);
  const Point2 centre = mix(data.low, data.high, 0.5);
  const Point2 half = (per_pixel / 2) * page.size();
  return {{centre - half, centre + half}, page};
}

Point2 Viewport::operator()(Point2 point) const {
  return {mix(page.low.x, page.high.x, (point.x - data.low.x) / data.size().x),
          mix(page.high.y, page.low.y, (point.y - data.low.y) / data.size().y)};
}

Svg::Svg(Point2 size, std::string_view title)
    : content_(fmt::format(
          R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0:.0f}" height="{1:.0f}" viewBox="0 0 {0:.0f} {1:.0f}">
<title>{2}</title>
<style>{3}</style>
<rect width="100%" height="100%" fill="#fff"/>
)",
          size.x, size.y, escaped(title), kStyle)) {}

void Svg::path(std::span<const Point2> points, const Viewport& view, std::string_view style,
               size_t points_per_stroke) {
  content_ += fmt::format(R"(<path class="{}" d=")", style);
  for (size_t i = 0; i < points.size(); ++i) {
    const Point2 point = view(points[i]);
    content_ += fmt::format("{}{:.2f} {:.2f}", i % points_per_stroke == 0 ? "M" : "L", point.x, point.y);
  }
  content_ += "\"/>\n";
}

void Svg::polyline(std::span<const Point2> points, const Viewport& view, std::string_view style) {
  path(points, view, style, points.size());
}

void Svg::segments(std::span<const Point2> ends, const Viewport& view, std::string_view style) {
  path(ends, view, style, 2);
}

void Svg::dot(Point2 on_page, double radius, std::string_view style) {
  content_ += fmt::format("<circle class=\"{}\" cx=\"{:.2f}\" cy=\"{:.2f}\" r=\"{}\"/>\n", style, on_page.x,
                          on_page.y, radius);
}

void Svg::text(Point2 on_page, std::string_view words, std::string_view style) {
  content_ += fmt::format("<text class=\"{}\" x=\"{:.1f}\" y=\"{:.1f}\">{}</text>\n", style, on_page.x,
                          on_page.y, escaped(words));
}

}  // namespace fairloft
