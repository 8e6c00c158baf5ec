#include "curve/forms/rendition.h"

#include <fmt/core.h>

#include "curve/forms/arc_spline.h"
#include "curve/forms/bezier_chain.h"
#include "curve/forms/condensation.h"
#include "geometry/polygon.h"

namespace fairloft {
namespace {

void add_arcs(Rendition& result, const FairedCurve& curve, const FormOptions& options, double tolerance) {
  const std::vector<FairedPiece<Point2>> pieces = curve.flat_pieces("arcs");
  for (size_t k = 0; k < pieces.size(); ++k) {
    const Turns turns = turns_of(curve.pieces[k], curve.result.normal);
    const ArcChain chain =
        options.through_points && pieces[k].spline.basis.degree() > 1
            ? biarc_chain(pieces[k].spline, turns, halved_feet(pieces[k].feet, options.levels.value_or(0)),
                          tolerance)
            : arc_spline(pieces[k], turns, options.tolerance);
    result.arcs.insert(result.arcs.end(), chain.arcs.begin(), chain.arcs.end());
    result.contour_error = std::max(result.contour_error, chain.error);
  }
}

void add_beziers(Rendition& result, const FairedCurve& curve, const FormOptions& options, double tolerance) {
  int jumps = 0;
  for (const FairedPiece<Point2>& piece : curve.flat_pieces("quadratic Beziers")) {
    const std::vector<double> ends{piece.start(), piece.end()};
    const BezierChain chain = bezier_chain(
        piece, options.through_points ? halved_feet(piece.feet, options.levels.value_or(0)) : ends,
        std::min(tolerance, piece.end() - piece.start()));
    result.beziers.push_back(to_curve(curve.plane->lifted(chain.spline)));
    result.contour_error = std::max(result.contour_error, chain.error);
    jumps += chain.curvature_jumps;
  }
  if (jumps > 0) {
    result.notes.push_back(
        fmt::format("a parabola cannot be flat, so curvature jumps at {} of the Beziers' joints: at "
                    "inflections and beside straights",
                    jumps));
  }
}

void add_points(Rendition& result, const FairedCurve& curve, const FormOptions& options, double tolerance) {
  const double same = kNegligible * extent(curve.contour.positions());
  for (const FairedPiece<Point3>& piece : curve.pieces) {
    const Condensation dense =
        condense(curve, piece, halved_feet(piece.feet, options.levels.value_or(0)), tolerance);
    result.contour_error = std::max(result.contour_error, dense.error);
    if (!result.points.empty()) result.points.pop_back();
    for (const double t : dense.parameters) {
      const Point3 point = piece.spline.at(t);
      const Point3 given =
          curve.contour.vertices[piece.vertices[std::ranges::lower_bound(piece.feet, t) - piece.feet.begin()]]
              .position;
      result.points.push_back(norm(given - point) <= same ? given : point);
    }
  }
  if (curve.contour.closed) result.points.back() = result.points.front();
  if (!curve.contour.corners.empty())
    result.notes.emplace_back("the curve has corners; break any spline through the points there");
}

}  // namespace

size_t Rendition::size() const {
  size_t count = arcs.size() + points.size();
  for (const BSplineCurve& piece : beziers) count += piece.poles.size() / 2;
  return count;
}

double least_tolerance(std::span<const Point3> points) {
  const double least = std::max(10 * kNegligible * extent(points),
                                1e-12 * norm(std::ranges::max(points, {}, [](Point3 p) { return norm(p); })));
  const double decade = std::pow(10, std::floor(std::log10(least)));
  return decade * std::ceil(least / decade);
}

Rendition render(const FairedCurve& curve, const FormOptions& options) {
  Rendition result{.form = options.form, .plane = curve.plane.value_or(Plane{})};
  const double tolerance = options.levels ? HUGE_VAL : options.tolerance;
  if (options.form == Form::kArcs) add_arcs(result, curve, options, tolerance);
  if (options.form == Form::kBezier) add_beziers(result, curve, options, tolerance);
  if (options.form == Form::kPoints) add_points(result, curve, options, tolerance);
  const bool keeps_points = options.form == Form::kPoints || options.through_points;
  if (keeps_points && curve.result.max_distance > kNegligible * extent(curve.contour.positions())) {
    result.notes.emplace_back(
        "the given points were moved onto the fair curve; --point-tol 0 keeps them, at the cost of extrema");
  }
  return result;
}

}  // namespace fairloft
