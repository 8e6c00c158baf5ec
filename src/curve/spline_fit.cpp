#include "curve/spline_fit.h"

#include <map>
#include <span>

#include "geometry/quadrature.h"
#include "solver/band_matrix.h"

namespace fairloft {

namespace {

constexpr int kSamples = kGauss.size();

/// One span's part of the normal equations. `right` has a line for each coordinate.
FAIRLOFT_VECTORISED void add_span(const Basis::Span& span, double weight,
                                  const std::array<Point3, kSamples>& points, BandMatrix& normal,
                                  std::span<std::vector<double>> right) {
  std::array<BandLanes, 3> sums{};
  for (int sample = 0; sample < kSamples; ++sample) {
    const auto [place, share] = kGauss[sample];
    BandLanes row;
    for (int k = kMaxDegree; k >= 0; --k) {
      row = {place * row.low + load(span.power[k].data()),
             place * row.high + Lanes{span.power[k][4], span.power[k][5]}};
    }
    normal.add_lanes(span.first_pole, row, share * weight);
    const std::array coordinates{points[sample].x, points[sample].y, points[sample].z};
    for (int axis = 0; axis < 3; ++axis) {
      sums[axis].low += (share * weight * coordinates[axis]) * row.low;
      sums[axis].high += (share * weight * coordinates[axis]) * row.high;
    }
  }
  for (size_t axis = 0; axis < right.size(); ++axis) {
    for (int k = 0; k < kMaxOrder; ++k) right[axis][span.first_pole + k] += sums[axis][k];
  }
}

/// The poles. Only the first `axes` coordinates are fitted.
template <class Curve>
std::vector<Point3> fit_poles(const Basis& basis, size_t axes, const Curve& curve) {
  constexpr double kEndWeight = 1e12;
  BandMatrix normal(basis.pole_count(), basis.periodic());
  std::vector right(axes, std::vector<double>(normal.padded_size()));
  // An error of position bends a span by that error over its width squared. Unweighted, the errors of long
  // spans would leak into short ones and show there as spikes of curvature.
  const auto span_weight = [&](int span) { return power<4>(basis.range() / basis.span(span).width); };
  for (int index = 0; index < basis.span_count(); ++index) {
    const Basis::Span& span = basis.span(index);
    std::array<Point3, kSamples> points;
    for (int i = 0; i < kSamples; ++i) points[i] = curve(span.start + kGauss[i].place * span.width);
    add_span(span, span_weight(index), points, normal, right);
  }
  std::vector<Point3> poles(basis.pole_count());
  const int held_ends = basis.periodic() ? 0 : 1;
  for (int end = 0; end < 2 * held_ends; ++end) {
    const int pole = end * (basis.pole_count() - 1);
    const double weight = kEndWeight * span_weight(end * (basis.span_count() - 1));
    poles[pole] = curve(end == 0 ? basis.start() : basis.end());
    normal.add(pole, BandWeights{1}, weight);
    for (size_t axis = 0; axis < axes; ++axis) right[axis][pole] += weight * dot(poles[pole], kAxes[axis]);
  }
  normal.factor();
  for (std::vector<double>& line : right) normal.solve(line);
  for (int i = held_ends; i < basis.pole_count() - held_ends; ++i)
    poles[i] = {right[0][i], right[1][i], axes > 2 ? right[2][i] : 0};
  return poles;
}

}  // namespace

Spline2 fit_spline(const Basis& basis, const std::function<Point2(double)>& curve) {
  const auto in_space = [&](double t) {
    const Point2 point = curve(t);
    return Point3{point.x, point.y};
  };
  Spline2 spline{basis, {}};
  spline.poles.reserve(basis.pole_count());
  for (const Point3 pole : fit_poles(basis, 2, in_space)) spline.poles.push_back({pole.x, pole.y});
  return spline;
}

Spline3 fit_space_spline(const Basis& basis, const std::function<Point3(double)>& curve) {
  return {basis, fit_poles(basis, 3, curve)};
}

BSplineSurface fit_surface(const Basis& along, const Basis& across,
                           const std::function<Point3(double, double)>& surface) {
  BSplineSurface result{along.degree(), across.degree(), along.knots(), across.knots(), {}};
  result.poles.resize(across.pole_count());
  std::map<double, std::vector<Point3>> rows;
  for (int i = 0; i < along.pole_count(); ++i) {
    const Spline3 column = fit_space_spline(across, [&](double v) {
      std::vector<Point3>& row = rows[v];
      if (row.empty()) row = fit_space_spline(along, [&](double u) { return surface(u, v); }).poles;
      return row[i];
    });
    for (size_t j = 0; j < column.poles.size(); ++j) result.poles[j].push_back(column.poles[j]);
  }
  return result;
}

}  // namespace fairloft
