#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <algorithm>

#include "cad/shape.h"

namespace fairloft {
namespace {

/// A knot vector as the kernel takes it: each knot once, and how often it repeats.
struct KernelKnots {
  explicit KernelKnots(const std::vector<double>& knots) {
    std::vector<double> distinct = knots;
    distinct.erase(std::unique(distinct.begin(), distinct.end()), distinct.end());
    values.Resize(1, count_of(distinct), false);
    repeats.Resize(1, count_of(distinct), false);
    for (int i = 0; i < count_of(distinct); ++i) {
      values(i + 1) = distinct[i];
      repeats(i + 1) = static_cast<int>(std::ranges::upper_bound(knots, distinct[i]) -
                                        std::ranges::lower_bound(knots, distinct[i]));
    }
  }

  TColStd_Array1OfReal values;
  TColStd_Array1OfInteger repeats;
};

}  // namespace

Handle(Geom_Curve) kernel_curve(const BSplineCurve& curve) {
  TColgp_Array1OfPnt poles(1, count_of(curve.poles));
  for (int i = 0; i < count_of(curve.poles); ++i) poles(i + 1) = kernel_point(curve.poles[i]);
  const KernelKnots knots(curve.knots);
  return new Geom_BSplineCurve(poles, knots.values, knots.repeats, curve.degree);
}

Handle(Geom_Surface) kernel_surface(const BSplineSurface& surface) {
  TColgp_Array2OfPnt poles(1, count_of(surface.poles.front()), 1, count_of(surface.poles));
  for (int j = 0; j < count_of(surface.poles); ++j) {
    for (int i = 0; i < count_of(surface.poles[j]); ++i)
      poles(i + 1, j + 1) = kernel_point(surface.poles[j][i]);
  }
  const KernelKnots u(surface.knots_u);
  const KernelKnots v(surface.knots_v);
  return new Geom_BSplineSurface(poles, u.values, v.values, u.repeats, v.repeats, surface.degree_u,
                                 surface.degree_v);
}

}  // namespace fairloft
