#include <algorithm>

#include "fairloft/error.h"
#include "fairloft/spline.h"
#include "geometry/basis.h"
#include "geometry/vector.h"

namespace fairloft {
namespace {

struct Blend {
  int first_pole = 0;
  Basis::Weights weights{};
};

Blend blend_at(int degree, const std::vector<double>& knots, int poles, double t, int derivative) {
  if (degree < 1 || degree > kMaxDegree || poles <= degree || count_of(knots) != poles + degree + 1) {
    throw Error("a B-spline needs a degree from 1 to 5, more poles than that, and poles + degree + 1 knots");
  }
  if (derivative < 0) throw Error("the order of a derivative cannot be negative");
  t = std::clamp(t, knots[degree], knots[poles]);
  const auto above = std::upper_bound(knots.begin() + degree + 1, knots.begin() + poles, t);
  const Basis::Span span = span_polynomials(degree, knots, static_cast<int>(above - knots.begin()) - 1);
  return {span.first_pole, span_weights(span, t, derivative)};
}

Point3 blended(const std::vector<Point3>& poles, int degree, const Blend& blend) {
  Point3 sum;
  for (int i = 0; i <= degree; ++i) sum += blend.weights[i] * poles.at(blend.first_pole + i);
  return sum;
}

}  // namespace

Point3 evaluate(const BSplineCurve& curve, double t, int derivative) {
  return blended(curve.poles, curve.degree,
                 blend_at(curve.degree, curve.knots, count_of(curve.poles), t, derivative));
}

Point3 evaluate(const BSplineSurface& surface, double u, double v, int derivative_u, int derivative_v) {
  const Blend across = blend_at(surface.degree_v, surface.knots_v, count_of(surface.poles), v, derivative_v);
  const Blend along =
      blend_at(surface.degree_u, surface.knots_u, count_of(surface.poles[0]), u, derivative_u);
  Point3 sum;
  for (int j = 0; j <= surface.degree_v; ++j) {
    sum += across.weights[j] * blended(surface.poles[across.first_pole + j], surface.degree_u, along);
  }
  return sum;
}

}  // namespace fairloft
