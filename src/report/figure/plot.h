#pragma once

#include <string_view>
#include <vector>

#include "report/figure/svg.h"

namespace fairloft {

/// Axes for a signed quantity that spans decades, such as curvature: linear near zero, logarithmic beyond.
class Plot {
 public:
  /// `data` holds all that will be drawn; `knee` is the value at which the scale changes, or 0 for a linear
  /// one.
  Plot(Svg& svg, Rectangle data, double knee, Rectangle page, std::string_view x_label,
       std::string_view y_label);

  void graph(std::vector<Point2> points, std::string_view style);
  void mark(Point2 point, std::string_view style);

 private:
  [[nodiscard]] Point2 scaled(Point2 point) const {
    return {point.x, knee_ > 0 ? std::asinh(point.y / knee_) : point.y};
  }
  void draw_x_ticks();
  void draw_y_ticks();

  Svg& svg_;
  double knee_;
  Viewport view_;
};

}  // namespace fairloft
