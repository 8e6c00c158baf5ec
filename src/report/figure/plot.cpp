#include "report/figure/plot.h"

#include <fmt/core.h>

#include <array>

namespace fairloft {

namespace {

double tick_step(double range) {
  double step = std::pow(10, std::floor(std::log10(range)) - 1);
  for (const double factor : {2.0, 2.5, 2.0}) step *= range / step > 12 ? factor : 1;
  return step;
}

}  // namespace

Plot::Plot(Svg& svg, Rectangle data, double knee, Rectangle page, std::string_view x_label,
           std::string_view y_label)
    : svg_(svg), knee_(knee), view_{{scaled(data.low), scaled(data.high)}, page} {
  constexpr double kMargin = 0.2;
  const double room = 0.05 * data.size().y + 1e-4 * std::abs(data.high.y);
  view_.data.low.y = knee > 0 ? std::min(view_.data.low.y, 0.0) - kMargin : data.low.y - room;
  view_.data.high.y = knee > 0 ? std::max(view_.data.high.y, 0.0) + kMargin : data.high.y + room;
  draw_x_ticks();
  draw_y_ticks();
  svg.text({(page.low.x + page.high.x) / 2, page.high.y + 36}, x_label, "middle");
  svg.text({page.low.x, page.low.y - 8}, y_label, "");
}

void Plot::draw_x_ticks() {
  const Rectangle& data = view_.data;
  const double step = tick_step(data.size().x);
  for (int i = static_cast<int>(std::ceil(data.low.x / step)); i * step <= data.high.x; ++i) {
    const std::array<Point2, 2> line{{{i * step, data.low.y}, {i * step, data.high.y}}};
    svg_.segments(line, view_, "grid");
    svg_.text(view_(line[0]) + Point2{0, 16}, fmt::format("{:g}", i * step), "middle");
  }
}

void Plot::draw_y_ticks() {
  const Rectangle& data = view_.data;
  const auto tick = [&](double value) {
    const double y = scaled({0, value}).y;
    if (y < data.low.y || y > data.high.y) return;
    const std::array<Point2, 2> line{{{data.low.x, y}, {data.high.x, y}}};
    svg_.segments(line, view_, value == 0 ? "axis" : "grid");
    svg_.text(view_(line[0]) + Point2{-6, 4}, fmt::format("{:g}", value), "end");
  };
  if (knee_ == 0) {
    const double step = tick_step(data.size().y);
    for (int i = 0; i * step <= data.size().y; ++i) tick(step * (std::ceil(data.low.y / step) + i));
    return;
  }
  tick(0);
  constexpr int kMostDecades = 12;
  constexpr double kRoomy = 7;
  for (int decade = 0; decade < kMostDecades; ++decade) {
    const double value = std::pow(10, std::ceil(std::log10(knee_)) + decade);
    for (const double factor : {1, -1, 2, -2, 5, -5}) {
      if (std::abs(factor) == 1 || data.size().y < kRoomy) tick(factor * value);
    }
  }
}

void Plot::graph(std::vector<Point2> points, std::string_view style) {
  for (Point2& point : points) point = scaled(point);
  svg_.polyline(points, view_, style);
}

void Plot::mark(Point2 point, std::string_view style) { svg_.dot(view_(scaled(point)), 3.5, style); }

}  // namespace fairloft
