#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "fairloft/curve.h"

namespace fairloft {

struct LoftOptions {
  /// How far the surface may pass from each point. 0 interpolates.
  double point_tolerance = 0;
  /// kAuto closes all sections if most of them look closed.
  Closure closure = Closure::kAuto;
  /// Whether sharp and blunt edges stay so. Without corners every section is smooth.
  bool find_corners = true;
  /// Whether closed sections are capped to a solid.
  bool cap = true;
};

/// A lofted surface, with figures measured on its splines.
struct Loft {
  /// The faces in order round the sections; each ends exactly where the next begins. They share their knots
  /// in v, and are C2 in u and v. If the sections are closed, du x dv points outward.
  std::vector<BSplineSurface> faces;
  /// The parameter v of each section.
  std::vector<double> stations;
  bool closed = false;
  /// Whether the first and last sections are capped.
  bool solid = false;
  /// The volume of a solid; else 0.
  double volume = 0;
  /// The curvature extrema of all sections together, counted as in FairCurve.
  int section_extrema = 0;
  /// The mean number of curvature extrema of a line of constant u.
  double span_extrema = 0;
  /// The greatest distance from a point to the surface, and the indices of that section and point.
  double max_distance = 0;
  std::size_t farthest_section = 0;
  std::size_t farthest_point = 0;
  bool within_tolerance = false;
  /// Whether each section is as fair on the surface as fair_curve() makes it alone.
  bool sections_kept_fair = false;
  bool self_intersects = false;
  /// What a person should know about the input or the result.
  std::vector<std::string> notes;
};

/// The fair surface through two or more sections, given in their order along the span. Each must satisfy
/// fair_curve(); they may differ in their number of points, their first point and their direction.
/// Throws Error for bad input.
Loft loft(std::span<const std::vector<Point3>> sections, const LoftOptions& options = {});

}  // namespace fairloft
