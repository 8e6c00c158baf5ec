#include "io/airfoil.h"

#include <algorithm>
#include <cmath>

namespace fairloft {

void recognise_airfoil(PointFile& file) {
  if (file.dimension != 2 || file.sections.size() != 1) return;
  const std::vector<Point3>& points = file.sections.front().points;
  const auto [front, back] = std::ranges::minmax(points, {}, &Point3::x);
  const Point3 first = points.front();
  if (first.x == std::round(first.x) && first.y == std::round(first.y) && std::min(first.x, first.y) > 2 &&
      first.x + first.y + 1 == static_cast<double>(points.size())) {
    throw error_at(file, file.sections.front().lines.front(),
                   "these are the point counts of a Lednicer airfoil; list its points in one loop instead");
  }
  constexpr double kNear = 0.05;
  const bool has_unit_chord = std::abs(front.x) < kNear && std::abs(back.x - 1) < kNear;
  if (has_unit_chord && std::min(first.x, points.back().x) > 1 - 2 * kNear) file.format = "Selig airfoil";
}

}  // namespace fairloft
