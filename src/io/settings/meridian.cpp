#include "io/settings/meridian.h"

#include <fmt/core.h>

namespace fairloft {

std::vector<Point2> meridian_of(const PointFile& file, Point3 axis) {
  if (file.sections.size() > 1 && file.sections.front().drawn) {
    throw error_at(file, file.sections[1].lines.front(),
                   fmt::format("a wall is one contour, but here starts the second of {}; close the gaps, and "
                               "freeze the layers of all else",
                               file.sections.size()));
  }
  for (const PointSet& section : file.sections) {
    if (section.drawn && section.drawn->closure == Closure::kClosed)
      throw error_at(file, section.lines.front(),
                     "this contour is closed; draw only the wall, from inlet to outlet");
  }
  std::vector<Point2> line;
  for (const Point3 point : file.all_points())
    line.push_back(file.dimension == 2 ? Point2{point.x, point.y}
                                       : Point2{dot(point, axis), norm(cross(point, axis))});
  return line;
}

}  // namespace fairloft
