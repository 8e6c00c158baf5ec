#include "io/meridian.h"

namespace fairloft {

std::vector<Point2> meridian_of(const PointFile& file, Point3 axis) {
  std::vector<Point2> line;
  for (const Point3 point : file.all_points())
    line.push_back(file.dimension == 2 ? Point2{point.x, point.y}
                                       : Point2{dot(point, axis), norm(cross(point, axis))});
  return line;
}

}  // namespace fairloft
