#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "fairloft/error.h"
#include "fairloft/spline.h"

namespace fairloft {

enum class Closure { kAuto, kOpen, kClosed };

/// What the curve must do at one of the points, beyond passing within the tolerance.
struct PointCondition {
  /// The index of the point, from 0.
  std::size_t point = 0;
  /// Whether to pass through the point exactly.
  bool pinned = false;
  /// The direction of travel; any length but zero.
  std::optional<Point3> tangent{};
  /// Positive where the curve turns left, seen from the tip of FairCurve::normal. In space, only its size
  /// counts.
  std::optional<double> curvature{};
};

struct FairOptions {
  /// How far the curve may pass from each point. 0 interpolates. Corners and open ends are always pinned.
  double point_tolerance = 0;
  /// kAuto closes points that return to their start, or come as near to it as a step or a blunt edge is wide.
  Closure closure = Closure::kAuto;
  /// The indices of the points at which the tangent may jump. Without a value they are found from the points.
  std::optional<std::vector<std::size_t>> corners{};
  std::vector<PointCondition> conditions{};
  /// The most poles of all pieces together; 0 for as many as it takes. With too few, points are missed.
  int max_poles = 0;
};

/// A fair curve, with figures measured on its splines.
struct FairCurve {
  /// One G2 spline from each corner to the next, in the order of the points. A loop without corners is one
  /// spline that is G2 across its seam too.
  std::vector<BSplineCurve> pieces;
  bool closed = false;
  /// The indices of the points that are corners.
  std::vector<std::size_t> corners;
  /// The unit normal of the curve's plane, with its largest component positive. Zero for a space curve.
  Point3 normal;
  double length = 0;
  /// A turn of curvature counts once it retreats by more than 1e-3 of max(|curvature|, 1 / length of piece).
  int curvature_extrema = 0;
  /// Of a plane curve.
  int inflections = 0;
  /// Of a space curve, counted in the same way, except where it is as good as straight.
  int torsion_extrema = 0;
  int torsion_sign_changes = 0;
  /// The greatest distance from a point to the curve, and that point's index.
  double max_distance = 0;
  std::size_t farthest_point = 0;
  /// Whether max_distance is within the point tolerance, or within 1e-9 of the points' extent.
  bool within_tolerance = false;
  /// What a person should know about the input or the result.
  std::vector<std::string> notes;
  /// No plane curve with these corners that passes within the tolerance has fewer curvature extrema, unless
  /// it turns much more between the points than their polygon does. 0 for a space curve.
  int least_extrema = 0;
};

/// The G2 curve within `options.point_tolerance` of every point that has the fewest curvature extrema found,
/// and among those the fewest inflections. Unless it meets `least_extrema`, the count is not a proven
/// minimum. Points that lie in a plane within the tolerance give a plane curve; a space curve has continuous
/// torsion with few extrema too.
///
/// The points must be in order. Repeated consecutive points are merged.
/// Throws Error for bad input and for conditions that cannot be met.
FairCurve fair_curve(std::span<const Point3> points, const FairOptions& options = {});

/// A point tolerance for ordered points, as the program's `--point-tol auto` finds it: their scatter, up to
/// 1e-3 of their extent where it is clearly measured and 1e-4 elsewhere, or `rounding` if that is more or
/// explains it. Throws Error if a number is not finite.
double auto_tolerance(std::span<const Point3> points, double rounding = 0);

/// The same for the sections of a loft, whose evidence is pooled.
double auto_tolerance(std::span<const std::vector<Point3>> sections, double rounding = 0);

}  // namespace fairloft
