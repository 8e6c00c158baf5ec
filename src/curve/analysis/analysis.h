#pragma once

#include <optional>
#include <vector>

#include "curve/analysis/corridor.h"
#include "curve/analysis/suspects.h"
#include "curve/analysis/tangent_band.h"
#include "curve/faired_curve.h"

namespace fairloft {

/// What a curve's points allow. Points are named by their index among the given ones, and plane geometry is
/// in the coordinates of the curve's plane.
struct Analysis {
  struct Point {
    size_t point = 0;
    /// Of the circle through it and its neighbours; none at an end or a corner.
    std::optional<double> curvature{};
    /// What a spiral with the fair curve's tangents can have here.
    std::optional<Interval> feasible_curvature{};
  };

  struct Span {
    size_t from = 0;
    size_t to = 0;
    double chord = 0;
    SpanCorridor corridor{};
    /// With the fair curve's tangents, which add no knowledge of the original. None beside an extremum.
    std::optional<TangentBand::Span> band{};
    /// In space: three times the angle between the planes of its two ends, over the three chords.
    std::optional<double> torsion{};
    /// The sign of that torsion, or 0 if the tolerance leaves it open.
    int hand = 0;
    /// Its four vertices, if that is the bound.
    std::vector<Point3> tetrahedron{};
  };

  /// From `from` to `to`, something rises (1), falls (-1) or may be constant (0).
  struct Run {
    size_t from = 0;
    size_t to = 0;
    int trend = 0;
  };

  struct Extremum {
    size_t point = 0;
    bool peak = false;
  };

  /// Span i starts at point i. An open curve has one more point.
  std::vector<Point> points;
  std::vector<Span> spans;
  std::vector<Run> runs;
  /// In space: where torsion is right-handed (1), left-handed (-1) or unsure (0).
  std::vector<Run> hands;
  std::vector<Extremum> forced_extrema;
  /// Each between two points.
  std::vector<std::pair<size_t, size_t>> forced_inflections;
  std::vector<Suspect> suspects;

  /// The widest of the spans that have a bound, if any has.
  [[nodiscard]] const Span* widest() const;
  [[nodiscard]] size_t unbounded_spans() const;
};

/// The corridor takes an extremum or an inflection to be wherever the points force one, and wherever the fair
/// curve has one. `in_full` adds the tangent bands and the suspects.
Analysis analyse(const FairedCurve& curve, double point_tolerance, bool in_full);

}  // namespace fairloft
