#include "meridional/meridian_fit.h"

#include "curve/fit/fair_stretch.h"
#include "curve/profile.h"
#include "curve/spline_fit.h"
#include "geometry/polygon.h"
#include "geometry/polyline.h"
#include "geometry/quadrature.h"
#include "solver/band_matrix.h"

namespace fairloft {
namespace {

constexpr double kCloseShare = 0.2;

/// The curve that rises over the direction `chord` and is nearest to the points, by least squares.
Spline2 fit_graph(const std::vector<Point2>& points, Point2 chord, const Basis& basis) {
  BandMatrix normal(basis.pole_count(), false);
  std::vector<double> heights(normal.padded_size());
  for (const Point2 point : points) {
    const int span = basis.span_at(dot(point, chord));
    BandWeights row{};
    std::ranges::copy(basis.weights(span, dot(point, chord)), row.begin());
    normal.add(span, row, 1);
    for (int k = 0; k < kBand; ++k) heights[span + k] += row[k] * cross(chord, point);
  }
  // A trace of stiffness carries it over gaps and beyond the ends.
  for (int span = 0; span < basis.span_count(); ++span) {
    for (const auto& [place, weight] : kGauss) {
      BandWeights row{};
      std::ranges::copy(basis.weights(span, basis.span(span).start + place * basis.span(span).width, 3),
                        row.begin());
      normal.add(span, row, 1e-7 * weight * std::pow(basis.span(span).width, 6));
    }
  }
  normal.factor();
  normal.solve(heights);
  Spline2 graph{basis, {}};
  for (int i = 0; i < basis.pole_count(); ++i)
    graph.poles.push_back(basis.greville(i) * chord + heights[i] * left_of(chord));
  return graph;
}

}  // namespace

std::optional<MeridianFit> fit_meridian(std::span<const Point3> points, const Axis& axis, double tolerance) {
  constexpr double kMargin = 0.04;
  constexpr int kPointsPerSpan = 12;
  constexpr int kMostSpans = 32;
  MeridianFit fit{axis};
  for (const Point3 point : points) fit.points.push_back(axis.meridional(point));
  const auto [to, from] = far_pair(fit.points);
  if (norm(fit.points[to] - fit.points[from]) < 1e-3 * extent(points)) return std::nullopt;
  fit.chord = unit(fit.points[to] - fit.points[from]);
  const auto reach = [&](Point2 point) { return dot(point, fit.chord); };
  const auto [first, last] = std::ranges::minmax(fit.points, {}, reach);
  const double margin = kMargin * reach(last - first);
  const int most_spans = std::clamp(count_of(points) / kPointsPerSpan, 1, kMostSpans);
  for (int spans = 1; spans <= most_spans && fit.error > kCloseShare * tolerance; spans *= 2) {
    const Basis basis =
        Basis::on_breaks(even_breaks(reach(first) - margin, reach(last) + margin, spans), false);
    const Spline2 graph = fit_graph(fit.points, fit.chord, basis);
    double error = 0;
    for (const Point2 point : fit.points) error = std::max(error, norm(graph.at(reach(point)) - point));
    if (spans == 1 || error < 0.7 * fit.error) std::tie(fit.curve, fit.error) = std::pair(graph, error);
  }
  return fit;
}

bool is_wavy(const MeridianFit& fit, double tolerance) {
  constexpr int kFewExtrema = 4;
  return fit.curve.basis.span_count() > 1 &&
         (fit.error > kCloseShare * tolerance || CurvatureProfile(fit.curve).extrema() > kFewExtrema);
}

std::optional<Spline2> fair_meridian(const MeridianFit& rough, double tolerance) {
  const auto reach = [&](Point2 point) { return dot(point, rough.chord); };
  const auto off = [&](Point2 point) { return cross(rough.chord, point - rough.curve.at(reach(point))); };
  std::vector<Point2> points = rough.points;
  std::ranges::sort(points, {}, reach);
  Stretch stretch;
  for (size_t i = 0; i < points.size(); ++i) {
    // Neighbours from the two flanks must agree.
    if (i > 0 &&
        std::abs(off(points[i]) - off(points[i - 1])) > tolerance + 0.005 * reach(points[i] - points[i - 1]))
      return std::nullopt;
    // The flanks often share their meridional places, and a step that is mere rounding has no direction.
    if (i == 0 || reach(points[i] - stretch.targets.back().position) > 2 * tolerance)
      stretch.targets.push_back({points[i], tolerance});
  }
  stretch.targets.front().tolerance = stretch.targets.back().tolerance = 0;
  const Spline2 fair = fair_stretch(stretch).spline;
  const Basis& basis = fair.basis;
  std::vector<double> breaks = basis.breaks();
  breaks.front() -= std::min(0.02 * basis.range(), basis.span(0).width / 2);
  breaks.back() += std::min(0.02 * basis.range(), basis.span(basis.span_count() - 1).width / 2);
  return fit_spline(Basis::on_breaks(breaks, false), [&](double t) {
    return fair.span_curve(basis.span_at(basis.inside(t))).jet(t).position;
  });
}

}  // namespace fairloft
