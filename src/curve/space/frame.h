#pragma once

#include <vector>

#include "geometry/spline.h"

namespace fairloft {

/// Unit normals along a space curve that have no jumps, round a loop's seam either.
class NormalField {
 public:
  /// The normals that twist least. They exist even where the curve is straight.
  static NormalField untwisted(const Spline3& spline);
  /// The principal normals, but for their sign, which is kept through an inflection.
  static NormalField principal(const Spline3& spline);

  [[nodiscard]] Point3 normal(double t) const;
  [[nodiscard]] Point3 binormal(double t) const { return cross(unit(spline_.jet(t).first), normal(t)); }

 private:
  NormalField(const Spline3& spline, bool follows_bend);

  Spline3 spline_;
  std::vector<double> parameters_;
  std::vector<Point3> normals_;
};

}  // namespace fairloft
