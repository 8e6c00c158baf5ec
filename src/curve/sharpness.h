#pragma once

#include <vector>

#include "geometry/vector.h"

namespace fairloft {

/// The turn from one direction to another: the axis, times the angle.
Point3 turn_between(Point3 from, Point3 to);

/// For each vertex of a polyline, its turn as a multiple of the most that a smooth curve would show there. So
/// it is a corner from 1 on. The ends of an open polyline get 0. Neighbouring points must differ, a loop does
/// not repeat its first, and `tolerance` is how far they may be off.
///
/// A large turn is not enough, since a thin nose with few points has one too. What counts is the part that
/// the flanks do not lead to, against the doubt in that. Where points are too few to have flanks, it is the
/// turn against the most by which anybody steps round a curve.
std::vector<double> sharpness_of(const std::vector<Point3>& points, bool closed, double tolerance);

/// From this score on a vertex hints at a corner, which other evidence may confirm.
inline constexpr double kFaintSharpness = 0.5;

}  // namespace fairloft
