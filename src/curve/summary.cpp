#include "curve/summary.h"

#include <fmt/core.h>

#include "curve/extrema.h"
#include "curve/profile.h"
#include "geometry/arc_length.h"
#include "geometry/even_spans.h"
#include "geometry/polygon.h"

namespace fairloft {

FairCurve summarise(const PlaneCurve& curve, const Contour& contour, std::span<const Point3> points,
                    double tolerance) {
  FairCurve result;
  result.closed = contour.closed;
  result.normal = curve.plane.normal() + Point3{};
  result.notes = contour.notes;
  for (const int corner : contour.corners) result.corners.push_back(contour.vertices[corner].source);
  std::vector<std::pair<const Fit*, double>> passes(contour.vertices.size());
  for (const PlaneCurve::Piece& piece : curve.pieces) {
    const Spline2 spline = clamped(piece);
    result.pieces.push_back(to_curve(with_even_spans(curve.plane.lifted(spline))));
    CurvatureProfile profile(spline);
    profile.closed = piece.stretch.closed;
    result.length += ArcLength(spline).total();
    result.curvature_extrema += profile.extrema();
    result.inflections += profile.inflections();
    for (size_t i = 0; i < piece.vertices.size(); ++i) {
      if (piece.vertices[i] >= 0) passes[piece.vertices[i]] = {&piece.fit, piece.fit.feet[i]};
    }
  }
  for (size_t i = 0; i < points.size(); ++i) {
    const auto [fit, foot] = passes[contour.vertex_of[i]];
    const Point2 nearest = fit->spline.at(project(fit->spline, curve.plane.flat(points[i]), foot));
    const double distance = norm(curve.plane.lifted(nearest) - points[i]);
    if (!(distance <= result.max_distance))
      std::tie(result.max_distance, result.farthest_point) = std::pair(distance, i);
  }
  result.within_tolerance = result.max_distance <= std::max(tolerance, kNegligible * extent(points));
  if (const auto crossing = find_crossing(curve)) {
    const Point2 place = curve.pieces[crossing->first.piece].fit.spline.at(crossing->first.t);
    const auto nearest = std::ranges::min_element(
        points, {}, [&](Point3 point) { return norm(curve.plane.flat(point) - place); });
    result.notes.push_back(
        fmt::format("the curve crosses itself near point {}", nearest - points.begin() + 1));
  }
  return result;
}

}  // namespace fairloft
