#include "curve/plane_curve.h"
#include "curve/summary.h"
#include "fairloft/curve.h"

namespace fairloft {

FairCurve fair_curve(std::span<const Point3> points, const FairOptions& options) {
  const Contour contour = read_contour(points, options);
  const std::optional<Plane> plane = plane_of(contour);
  if (!plane) throw Error("the points do not lie in one plane within the point tolerance");
  return summarise(fair_in_plane(contour, *plane), contour, points, options.point_tolerance);
}

}  // namespace fairloft
