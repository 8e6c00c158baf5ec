#include "report/geometry_formats.h"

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

void extend(std::vector<Point3>& polyline, const Spline3& spline, double tolerance) {
  if (!polyline.empty()) polyline.pop_back();
  for (const double t : polyline_parameters(spline, tolerance)) polyline.push_back(spline.at(t));
  polyline.back() = spline.poles.back();
}

}  // namespace fairloft
