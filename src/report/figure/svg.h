#pragma once

#include <span>
#include <string>
#include <string_view>

#include "geometry/polygon.h"
#include "report/figure/figure.h"

namespace fairloft {

Rectangle bounds_of(const Figure& figure);

/// As text in HTML or SVG.
std::string escaped(std::string_view words);

/// Maps data, whose y points up, to a rectangle of the page, whose y points down.
struct Viewport {
  Rectangle data;
  Rectangle page;

  /// The largest view of the data in the rectangle that keeps its shape.
  static Viewport undistorted(Rectangle data, Rectangle page);
  [[nodiscard]] Point2 operator()(Point2 point) const;
};

/// An SVG document. `style` is a class of its style sheet; any other text is escaped.
class Svg {
 public:
  Svg(Point2 size, std::string_view title);

  void polyline(std::span<const Point2> points, const Viewport& view, std::string_view style);
  /// One segment for each two points.
  void segments(std::span<const Point2> ends, const Viewport& view, std::string_view style);
  void dot(Point2 on_page, double radius, std::string_view style);
  void text(Point2 on_page, std::string_view words, std::string_view style);
  [[nodiscard]] std::string finished() const { return content_ + "</svg>\n"; }

 private:
  void path(std::span<const Point2> points, const Viewport& view, std::string_view style,
            size_t points_per_stroke);

  std::string content_;
};

}  // namespace fairloft
