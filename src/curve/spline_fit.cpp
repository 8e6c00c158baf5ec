#include "curve/spline_fit.h"

#include <map>

#include "geometry/quadrature.h"
#include "solver/band_matrix.h"

namespace fairloft {

Spline2 fit_spline(const Basis& basis, const std::function<Point2(double)>& curve) {
  constexpr double kEndWeight = 1e12;
  BandMatrix normal(basis.pole_count(), basis.periodic());
  std::vector<double> xs(normal.padded_size());
  std::vector<double> ys(normal.padded_size());
  // An error of position bends a span by that error over its width squared. Unweighted, the errors of long
  // spans would leak into short ones and show there as spikes of curvature.
  const auto span_weight = [&](int span) { return std::pow(basis.range() / basis.span(span).width, 4); };
  const auto add_sample = [&](int span, double t, double weight) {
    BandWeights row{};
    std::ranges::copy(basis.weights(span, t), row.begin());
    const int first = basis.span(span).first_pole;
    normal.add(first, row, weight);
    const Point2 point = curve(t);
    for (int k = 0; k < kBand; ++k) {
      xs[first + k] += weight * row[k] * point.x;
      ys[first + k] += weight * row[k] * point.y;
    }
  };
  for (int span = 0; span < basis.span_count(); ++span) {
    for (const auto& [place, weight] : kGauss) {
      add_sample(span, basis.span(span).start + place * basis.span(span).width, weight * span_weight(span));
    }
  }
  if (!basis.periodic()) {
    for (const auto& [pole, t] :
         {std::pair(0, basis.start()), std::pair(basis.pole_count() - 1, basis.end())}) {
      const double weight = kEndWeight * span_weight(basis.span_at(t));
      normal.add(pole, {1}, weight);
      xs[pole] += weight * curve(t).x;
      ys[pole] += weight * curve(t).y;
    }
  }
  normal.factor();
  normal.solve(xs);
  normal.solve(ys);
  Spline2 spline{basis, {}};
  for (int i = 0; i < basis.pole_count(); ++i) spline.poles.push_back({xs[i], ys[i]});
  if (!basis.periodic()) {
    spline.poles.front() = curve(basis.start());
    spline.poles.back() = curve(basis.end());
  }
  return spline;
}

Spline3 fit_space_spline(const Basis& basis, const std::function<Point3(double)>& curve) {
  // Both fits ask for the same parameters in the same order.
  std::vector<double> heights;
  const Spline2 plan = fit_spline(basis, [&](double t) {
    const Point3 point = curve(t);
    heights.push_back(point.z);
    return Point2{point.x, point.y};
  });
  size_t next = 0;
  const Spline2 elevation = fit_spline(basis, [&](double) { return Point2{heights[next++]}; });
  Spline3 spline{basis, {}};
  for (size_t i = 0; i < plan.poles.size(); ++i)
    spline.poles.push_back({plan.poles[i].x, plan.poles[i].y, elevation.poles[i].x});
  return spline;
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
