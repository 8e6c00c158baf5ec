#include "reverse/smoothing.h"

#include "geometry/polyline.h"
#include "geometry/statistics.h"
#include "solver/band_squares.h"

namespace fairloft {
namespace {

Row spline_row(const Basis& basis, int span, double t, int derivative, double value) {
  Row row{.first = basis.span(span).first_pole, .value = -value};
  std::ranges::copy(basis.weights(span, t, derivative), row.weights.begin());
  return row;
}

}  // namespace

Spline2 smoothed(const Basis& basis, const std::vector<double>& places, const std::vector<Point2>& values,
                 double stiffness, const std::vector<double>& weights) {
  Spline2 spline{basis, std::vector<Point2>(basis.pole_count())};
  for (double Point2::*const part : {&Point2::x, &Point2::y}) {
    BandSquares squares(basis.pole_count(), false);
    for (size_t i = 0; i < places.size(); ++i) {
      const int span = basis.span_at(basis.inside(places[i]));
      squares.add_square(spline_row(basis, span, places[i], 0, values[i].*part),
                         weights.empty() ? 1 : weights[i]);
    }
    for (int span = 0; span < basis.span_count(); ++span) {
      const Basis::Span& own = basis.span(span);
      for (const double t : {own.start, own.start + own.width})
        squares.add_square(spline_row(basis, span, t, 2, 0), stiffness * power<4>(own.width));
    }
    const std::vector<double> x = squares.minimum().x;
    for (int i = 0; i < basis.pole_count(); ++i) spline.poles[i].*part = x[i];
  }
  return spline;
}

Spline2 simplest_curve(const std::vector<Point2>& points, double tolerance) {
  constexpr int kRounds = 4;
  Spline2 curve;
  for (int spans = 0; spans == 0 || 3 * spans <= count_of(points); spans += spans / 2 + 1) {
    const Basis basis = Basis::on_breaks(even_breaks(0, 1, std::max(spans, 1)), false, spans == 0 ? 1 : 3);
    std::vector<double> places = length_shares(points);
    std::vector<double> weights(points.size(), 1);
    std::vector<double> gaps(points.size());
    for (int round = 0; round < kRounds; ++round) {
      curve = smoothed(basis, places, points, 1e-6, weights);
      for (size_t i = 0; i < points.size(); ++i) {
        places[i] = project(curve, points[i], places[i]);
        gaps[i] = std::abs(cross(unit(curve.jet(places[i]).first), points[i] - curve.at(places[i])));
      }
      const double scale = 3 * quantile(gaps, 0.8) + tolerance;
      for (size_t i = 0; i < points.size(); ++i) weights[i] = 1 / (1 + power<4>(gaps[i] / scale));
    }
    if (quantile(gaps, 0.95) <= tolerance) break;
  }
  return curve;
}

}  // namespace fairloft
