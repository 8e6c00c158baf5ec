#include "curve/shadow.h"

#include "curve/basis_row.h"
#include "curve/extrema.h"
#include "curve/spline_fit.h"
#include "geometry/polygon.h"
#include "geometry/quadrature.h"
#include "geometry/trace.h"

namespace fairloft {
namespace {

/// The sheet that the points lie on, bent along their longest way. It gives both sides of a thin loop one
/// height.
Spline2 sheet_heights(const Spline2& shadow, const Plane& plane, const std::vector<Point3>& points) {
  constexpr int kTerms = 5;
  const double size = extent(points);
  const auto terms = [&](Point2 place) {
    const auto [x, y] = (1 / size) * place;
    return BandWeights{1, x, y, x * x, x * x * x};
  };
  BandMatrix matrix(kTerms, false);
  std::vector<double> factors(matrix.padded_size());
  for (int k = 0; k < kTerms; ++k) matrix.add(k, {1}, 1e-8);
  for (const Point3 point : points) {
    const BandWeights row = terms(plane.flat(point));
    matrix.add(0, row, 1);
    for (int k = 0; k < kTerms; ++k) factors[k] += row[k] * plane.height(point);
  }
  matrix.factor();
  matrix.solve(factors);
  return fit_spline(shadow.basis, [&](double t) {
    const BandWeights row = terms(shadow.at(t));
    Point2 height;
    for (int k = 0; k < kTerms; ++k) height.x += factors[k] * row[k];
    return height;
  });
}

/// Bends the heights, which are in x, the least that takes them through the points.
void meet_heights(Spline2& heights, const std::vector<double>& feet, const std::vector<double>& wanted) {
  constexpr double kStiffness = 1e-12;
  constexpr int kCorrections = 4;
  const Basis& basis = heights.basis;
  BandMatrix matrix(basis.pole_count(), basis.periodic());
  for (const double foot : feet) {
    const auto [first, row] = basis_row(basis, foot, 0);
    matrix.add(first, row, 1);
  }
  for (int span = 0; span < basis.span_count(); ++span) {
    for (const auto& [place, weight] : kGauss) {
      const auto [first, row] = basis_row(basis, basis.span(span).start + place * basis.span(span).width, 2);
      matrix.add(first, row, kStiffness * weight * basis.span(span).width * power<3>(basis.range()));
    }
  }
  matrix.factor();
  for (int round = 0; round < kCorrections; ++round) {
    std::vector<double> moves(matrix.padded_size());
    for (size_t i = 0; i < feet.size(); ++i) {
      const auto [first, row] = basis_row(basis, feet[i], 0);
      for (int k = 0; k < kBand; ++k) moves[first + k] += row[k] * (wanted[i] - heights.at(feet[i]).x);
    }
    matrix.solve(moves);
    for (size_t i = 0; i < heights.poles.size(); ++i) heights.poles[i].x += moves[i];
  }
}

}  // namespace

bool ShadowCurve::waves_less_than(const Spline3& other) const {
  const auto inflections = [&](Spline3 curve) {
    constexpr int kStationsInSpan = 8;
    for (Point3& pole : curve.poles) pole = plane.lifted(plane.flat(pole));
    const std::vector<Station> stations = trace(curve, kStationsInSpan);
    return find_sign_changes(curvatures_of(stations, plane.normal()), 1 / stations.back().along,
                             curve.basis.periodic())
        .size();
  };
  return inflections(spline) < inflections(other);
}

std::optional<ShadowCurve> fair_over_shadow(const Contour& piece, int most_spans) {
  constexpr size_t kMostPoints = 40;
  constexpr double kFlat = 0.05;
  const std::vector<Point3> points = piece.positions();
  const auto has_condition = [](const Contour::Vertex& vertex) { return vertex.tangent || vertex.curvature; };
  if (points.size() > kMostPoints || std::ranges::any_of(piece.vertices, has_condition)) return std::nullopt;
  const Spread spread = spread_of(points);
  const Plane plane{spread.centre, spread.axes[0], spread.axes[1]};
  const double size = extent(points);
  if (std::ranges::any_of(points, [&](Point3 point) { return std::abs(plane.height(point)) > kFlat * size; }))
    return std::nullopt;

  ShadowCurve curve{plane, fair_in_plane(piece, plane, {&most_spans, 1}).pieces.front(), {}};
  const Fit& fit = curve.shadow.fit;
  std::vector<double> feet;
  std::vector<double> wanted;
  for (size_t i = 0; i < fit.feet.size(); ++i) {
    if (curve.shadow.vertices[i] < 0) continue;
    feet.push_back(fit.spline.basis.inside(fit.feet[i]));
    wanted.push_back(plane.height(points[curve.shadow.vertices[i]]));
  }
  Spline2 heights = sheet_heights(fit.spline, plane, points);
  meet_heights(heights, feet, wanted);
  for (size_t i = 0; i < feet.size(); ++i) {
    if (!(std::abs(heights.at(feet[i]).x - wanted[i]) < kNegligible * size / 10)) return std::nullopt;
  }
  curve.spline = plane.lifted(fit.spline);
  for (size_t i = 0; i < heights.poles.size(); ++i)
    curve.spline.poles[i] += heights.poles[i].x * plane.normal();
  if (!piece.closed)
    std::tie(curve.spline.poles.front(), curve.spline.poles.back()) =
        std::pair(points.front(), points.back());
  return curve;
}

}  // namespace fairloft
