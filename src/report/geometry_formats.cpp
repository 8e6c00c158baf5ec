#include "report/geometry_formats.h"

#include <fmt/core.h>

#include "geometry/polygon.h"
#include "geometry/trace.h"
#include "io/dxf.h"

namespace fairloft {

std::string dxf_of(const CadModel& model) {
  Dxf dxf;
  for (const BSplineCurve& curve : model.curves) dxf.add(curve, "0");
  for (const auto& [arc, plane] : model.arcs) dxf.add(arc, plane, "0");
  for (const Point3 point : model.points) dxf.add(point, "0");
  return dxf.finished();
}

double mesh_tolerance(const Loft& loft, std::optional<double> given) {
  constexpr double kShareOfFace = 2e-4;
  double size = 0;
  for (const BSplineSurface& face : loft.faces) {
    for (const std::vector<Point3>& row : face.poles) size = std::max(size, extent(row));
  }
  constexpr double kFinest = 1e-2;
  const double least = kFinest * kShareOfFace * size;
  if (given.value_or(least) < least) {
    throw Error(
        fmt::format("a mesh this close would have many millions of triangles; the smallest --tol is {:.2g}mm",
                    1.05 * least));
  }
  return given.value_or(kShareOfFace * size);
}

void extend(std::vector<Point3>& polyline, const Spline3& spline, double tolerance) {
  if (!polyline.empty()) polyline.pop_back();
  for (const double t : polyline_parameters(spline, tolerance)) polyline.push_back(spline.at(t));
  polyline.back() = spline.poles.back();
}

}  // namespace fairloft
