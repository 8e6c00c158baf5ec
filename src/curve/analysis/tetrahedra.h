#pragma once

#include <vector>

#include "curve/analysis/analysis.h"

namespace fairloft {

/// The spans of one smooth piece of a space curve, with their chords, discrete torsions and tetrahedra.
/// A loop lists its first point again at the end.
///
/// A curve whose torsion keeps its sign meets a plane in three points at most. So each span stays between the
/// four planes through three points in a row that hold one of its ends.
std::vector<Analysis::Span> space_spans(const std::vector<Point3>& points, bool closed, double tolerance);

}  // namespace fairloft
