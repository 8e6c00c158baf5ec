#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "geometry/vector.h"

namespace fairloft {

/// A drawing or a plot, before its scale is known. Styles are classes of the style sheets.
struct Figure {
  enum class Kind { kLine, kSegments, kDots };

  struct Layer {
    Kind kind;
    std::vector<Point2> points;
    std::string_view style;
    /// For each point, the length along the curve, which links it to other figures; or none.
    std::vector<double> along{};
  };

  std::string title{};
  /// With their units.
  std::string x_axis{};
  std::string y_axis{};
  /// If above 0, y is linear below this and logarithmic above.
  double knee = 0;
  /// Whether x and y have one scale.
  bool is_drawing = false;
  bool is_small = false;
  std::vector<Layer> layers{};
  /// Styles with their meaning.
  std::vector<std::pair<std::string_view, std::string>> legend{};

  void line(std::vector<Point2> points, std::string_view style) {
    layers.push_back({Kind::kLine, std::move(points), style});
  }
  void dots(std::vector<Point2> points, std::string_view style) {
    layers.push_back({Kind::kDots, std::move(points), style});
  }
  /// Links the last layer by its own x.
  void link_by_x() {
    for (const Point2 point : layers.back().points) layers.back().along.push_back(point.x);
  }
};

}  // namespace fairloft
