#pragma once

#include <set>
#include <string>
#include <vector>

#include "geometry/arc.h"
#include "geometry/plane.h"

namespace fairloft {

/// The format's "arbitrary axis algorithm": the plane in whose coordinates a flat entity is given.
Plane object_plane(Point3 normal);

/// A drawing in DXF of AutoCAD 2000, in millimetres. Layer names must be plain words.
class Dxf {
 public:
  void add(Point3 point, const std::string& layer);
  void add(Point3 from, Point3 to, const std::string& layer);
  void add(const Arc& arc, const Plane& plane, const std::string& layer);
  void add(const BSplineCurve& curve, const std::string& layer);

  [[nodiscard]] std::string finished() const;

 private:
  void begin(const char* type, const char* subclass, const std::string& layer);

  std::set<std::string> layers_{"0"};
  std::string entities_;
  /// Those below belong to the tables.
  int next_handle_ = 0x100;
};

}  // namespace fairloft
