#pragma once

#include <optional>
#include <vector>

#include "curve/analysis/three_point.h"
#include "geometry/arc.h"

namespace fairloft {

/// Why a span has the bound that it has.
enum class Bound {
  /// Between the circles through its points and the points before and after. It holds if curvature is
  /// monotone.
  kSpiral,
  /// Inside the triangle of its chord and the two chords beside it, since an extremum is near. It holds if
  /// curvature keeps its sign.
  kConvex,
  /// Between the tetrahedron's four planes. It holds if torsion keeps its sign.
  kTetrahedron,
  kNoneAtEnd,
  /// An extremum and an inflection are near.
  kNoneAtTurn,
  /// In space: torsion may change its sign nearby.
  kNoneOfOneHand,
  /// Its points are too close for their tolerance, or it turns too far.
  kNoneTooWide,
};

/// Where the original can lie between two neighbouring points.
struct SpanCorridor {
  Bound bound = Bound::kNoneAtEnd;
  /// Across the chord, at its widest.
  double width = 0;
  /// The two borders from the first point to the second. The corridor is all within the tolerance of what is
  /// between them.
  std::vector<Arc> left{};
  std::vector<Arc> right{};

  [[nodiscard]] bool is_bounded() const { return bound < Bound::kNoneAtEnd; }
};

/// What is known of the original beside its points. The first two have a flag for each span.
struct Knowledge {
  std::vector<bool> holds_extremum;
  std::vector<bool> holds_inflection;
  /// For each point, or empty.
  std::vector<std::optional<Point2>> tangents{};

  /// Knows what the points force.
  Knowledge(const Series& series, const Forced& forced);
  /// Adds the turns of a curve, given by their parameters, that passes the points at the rising parameters
  /// `feet`.
  void add(const std::vector<double>& extrema, const std::vector<double>& inflections,
           const std::vector<double>& feet);
};

/// The span of the rising `feet` that holds a parameter.
int span_holding(const std::vector<double>& feet, double t);

std::vector<SpanCorridor> find_corridor(const Series& series, const Knowledge& knowledge);

}  // namespace fairloft
