#pragma once

#include "cad/exchange.h"
#include "geometry/spline.h"
#include "io/point_writer.h"
#include "report/document.h"

namespace fairloft {

/// The model's curves, arcs and points, as a drawing.
std::string dxf_of(const CadModel& model);

/// That of a loft's mesh; the default for curves would give a large blade billions of triangles. Throws
/// Error.
double mesh_tolerance(const Loft& loft, std::optional<double> given);

/// Continues a polyline along a clamped spline that starts where it ends.
void extend(std::vector<Point3>& polyline, const Spline3& spline, double tolerance);

/// The formats of any document that has `model()`, `series()`, `svg()`, `html()` and `json()`.
template <class D>
std::vector<Format<D>> geometry_formats() {
  return {{"step stp", [](const D& d) { return step_of(d.model()); }},
          {"iges igs", [](const D& d) { return iges_of(d.model()); }},
          {"dxf", [](const D& d) { return dxf_of(d.model()); }},
          {"svg", &D::svg},
          {"html htm", &D::html},
          {"json", [](const D& d) { return d.json(true); }},
          {"txt", [](const D& d) { return txt_of(d.series()); }},
          {"csv", [](const D& d) { return csv_of(d.series()); }},
          {"sldcrv", [](const D& d) { return sldcrv_of(d.series()); }},
          {"ibl", [](const D& d) { return ibl_of(d.series()); }},
          {"curve crv", [](const D& d) { return turbogrid_of(d.series()); }},
          {"dat", [](const D& d) { return dat_of(d.series()); }}};
}

}  // namespace fairloft
