#pragma once

#include "cad/exchange.h"
#include "geometry/spline.h"
#include "io/write/point_writer.h"
#include "report/document.h"

namespace fairloft {

/// The model's curves, arcs and points, as a drawing.
std::string dxf_of(const CadModel& model);

/// That of a loft's mesh; the default for curves would give a large blade billions of triangles. Throws
/// Error.
double mesh_tolerance(const Loft& loft, std::optional<double> given);

/// Continues a polyline along a clamped spline that starts where it ends.
void extend(std::vector<Point3>& polyline, const Spline3& spline, double tolerance);

/// Adds a section as a polyline along its pieces, and states its corners: where the tangent jumps, and where
/// a line ends.
void add_traced_section(PointSeries& series, const std::vector<Spline3>& pieces, double tolerance);

/// The same for all sections of a loft, with its closure and its kinks.
void add_traced_sections(PointSeries& series, const Loft& loft, double tolerance);

/// Finds the corners of a series that runs along these pieces.
PointSeries with_corners(PointSeries series, const std::vector<BSplineCurve>& pieces);

/// The series with more points beside the corners, so that a curve through the points has them too.
PointSeries with_evident_corners(PointSeries series, double tolerance);

template <class D>
PointSeries cornered_series(const D& document) {
  if constexpr (requires { document.pieces(); }) {
    return with_corners(document.series(), document.pieces());
  } else {
    return with_corners(document.series(), document.model().curves);
  }
}

/// The formats of any document that has `model()`, `series()`, `svg()`, `html()` and `json()`.
template <class D>
std::vector<Format<D>> geometry_formats() {
  const auto points = [](const D& d) { return with_evident_corners(cornered_series(d), d.tolerance()); };
  return {{"step stp", [](const D& d) { return step_of(d.model()); }},
          {"iges igs", [](const D& d) { return iges_of(d.model()); }},
          {"dxf", [](const D& d) { return dxf_of(d.model()); }},
          {"svg", &D::svg},
          {"html htm", &D::html},
          {"json", [](const D& d) { return d.json(true); }},
          {"txt", [=](const D& d) { return txt_of(points(d)); }},
          {"csv", [=](const D& d) { return csv_of(points(d)); }},
          {"sldcrv", [=](const D& d) { return sldcrv_of(points(d)); }},
          {"ibl", [](const D& d) { return ibl_of(cornered_series(d)); }},
          {"curve crv", [=](const D& d) { return turbogrid_of(points(d)); }},
          {"dat", [=](const D& d) { return dat_of(points(d)); }}};
}

}  // namespace fairloft
