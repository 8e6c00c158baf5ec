#pragma once

#include <string>
#include <vector>

#include "fairloft/loft.h"
#include "geometry/arc.h"
#include "geometry/brep.h"

namespace fairloft {

/// What goes into a CAD file, in millimetres.
struct CadModel {
  std::string name;
  std::vector<BSplineCurve> curves{};
  std::vector<std::pair<Arc, Plane>> arcs{};
  std::vector<Point3> points{};
  /// If there is one, a format that can hold it gets nothing else.
  const Loft* loft = nullptr;
  /// Named solids or shells; if there are any, they stand alone too.
  const std::vector<std::pair<std::string, Brep>>* parts = nullptr;
  /// The same for several named lofts.
  std::vector<std::pair<std::string, const Loft*>> lofts{};
};

/// Each returns a file's content, and throws Error if the CAD kernel fails.
std::string step_of(const CadModel& model);
std::string iges_of(const CadModel& model);
/// Binary STL of a loft or of parts, whose triangles stray from it by about `tolerance` at most.
std::string stl_of(const CadModel& model, double tolerance);

}  // namespace fairloft
