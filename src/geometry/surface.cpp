#include "geometry/surface.h"

namespace fairloft {

Spline3 IsoLines::at_v(double v, int derivative) const {
  const int span = across_.span_at(v);
  const int first = across_.span(span).first_pole;
  const Basis::Weights weights = across_.weights(span, v, derivative);
  const std::vector<Point3>& base = surface_.poles[first];
  Spline3 line{along_, derivative == 0 ? base : std::vector<Point3>(base.size())};
  for (int j = 1; j <= across_.degree(); ++j) {
    for (size_t i = 0; i < base.size(); ++i)
      line.poles[i] += weights[j] * (surface_.poles[first + j][i] - base[i]);
  }
  return line;
}

Spline3 IsoLines::at_u(double u) const {
  const int span = along_.span_at(u);
  const int first = along_.span(span).first_pole;
  const Basis::Weights weights = along_.weights(span, u);
  Spline3 line{across_, {}};
  for (const std::vector<Point3>& row : surface_.poles) {
    Point3 pole = row[first];
    for (int i = 1; i <= along_.degree(); ++i) pole += weights[i] * (row[first + i] - row[first]);
    line.poles.push_back(pole);
  }
  return line;
}

std::vector<Spline3> section_of(const Loft& loft, double v) {
  std::vector<Spline3> pieces;
  for (const BSplineSurface& face : loft.faces) pieces.push_back(IsoLines(face).at_v(v));
  return pieces;
}

BSplineSurface with_columns(const BSplineSurface& surface,
                            const std::function<Spline3(const Spline3&)>& change) {
  BSplineSurface result{surface.degree_u, surface.degree_v, surface.knots_u, {}, {}};
  Spline3 column{Basis(surface.degree_v, surface.knots_v), std::vector<Point3>(surface.poles.size())};
  for (size_t i = 0; i < surface.poles.front().size(); ++i) {
    for (size_t j = 0; j < surface.poles.size(); ++j) column.poles[j] = surface.poles[j][i];
    const Spline3 changed = change(column);
    result.knots_v = changed.basis.knots();
    result.poles.resize(changed.poles.size());
    for (size_t j = 0; j < changed.poles.size(); ++j) result.poles[j].push_back(changed.poles[j]);
  }
  return result;
}

SurfacePatches::SurfacePatches(const BSplineSurface& surface)
    : along_(surface.degree_u, surface.knots_u),
      across_(surface.degree_v, surface.knots_v),
      rows_(along_.span_count()) {
  for (const std::vector<Point3>& poles : surface.poles) {
    const Spline3 row{along_, poles};
    for (int span = 0; span < along_.span_count(); ++span) rows_[span].push_back(row.span_curve(span));
  }
}

SurfaceJet SurfacePatches::jet(Point2 place) const {
  const double u = along_.inside(place.x);
  const double v = across_.inside(place.y);
  const int span = across_.span_at(v);
  const std::array weights{across_.weights(span, v), across_.weights(span, v, 1),
                           across_.weights(span, v, 2)};
  const SpanCurve<Point3>* rows = &rows_[along_.span_at(u)][across_.span(span).first_pole];
  SurfaceJet sum;
  for (int j = 0; j <= across_.degree(); ++j) {
    const Jet<Point3> row = rows[j].jet(u);
    sum.position += weights[0][j] * row.position;
    sum.du += weights[0][j] * row.first;
    sum.duu += weights[0][j] * row.second;
    sum.dv += weights[1][j] * row.position;
    sum.duv += weights[1][j] * row.first;
    sum.dvv += weights[2][j] * row.position;
  }
  return sum;
}

SurfaceJet SurfacePatches::nearest(Point3 point, Point2& place) const {
  constexpr int kMostSteps = 20;
  SurfaceJet here = jet(place);
  double share = 1;
  for (int step = 0; step < kMostSteps; ++step) {
    const Point3 gap = point - here.position;
    const Point2 slope{dot(gap, here.du), dot(gap, here.dv)};
    const double uu = std::max(dot(here.du, here.du) - dot(gap, here.duu), 0.25 * dot(here.du, here.du));
    const double vv = std::max(dot(here.dv, here.dv) - dot(gap, here.dvv), 0.25 * dot(here.dv, here.dv));
    const double most = 0.9999 * std::sqrt(uu * vv);
    const double uv = std::clamp(dot(here.du, here.dv) - dot(gap, here.duv), -most, most);
    Point2 move =
        (1 / (uu * vv - uv * uv)) * Point2{vv * slope.x - uv * slope.y, uu * slope.y - uv * slope.x};
    // At a border, the other parameter goes on alone.
    if (along_.inside(place.x + move.x) == place.x) move = {0, slope.y / vv};
    if (across_.inside(place.y + move.y) == place.y) move = {slope.x / uu, 0};
    if (!std::isfinite(norm(move))) break;
    const Point2 next{along_.inside(place.x + share * move.x), across_.inside(place.y + share * move.y)};
    if (norm((next.x - place.x) * here.du + (next.y - place.y) * here.dv) <
        1e-4 * norm(gap) + 1e-13 * norm(point))
      break;
    const SurfaceJet there = jet(next);
    const bool is_nearer = norm(point - there.position) < norm(gap);
    if (is_nearer) std::tie(here, place) = std::pair(there, next);
    share = is_nearer ? 1 : share / 3;
  }
  return here;
}

}  // namespace fairloft
