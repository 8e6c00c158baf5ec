#include "curve/profile.h"

#include "curve/extrema.h"
#include "geometry/polygon.h"
#include "solver/lanes.h"

namespace fairloft {
namespace {

FAIRLOFT_VECTORISED void sample(SpanCurve<Point2> span, double* __restrict parameters,
                                Point2* __restrict positions, double* __restrict curvatures) {
  constexpr int kCount = CurvatureProfile::kSamplesPerSpan;
  for (int i = 0; i < kCount; ++i) {
    parameters[i] = span.start + span.width * i / (kCount - 1);
    const auto jet = span.jet(parameters[i]);
    positions[i] = jet.position;
    curvatures[i] = curvature_of(jet);
  }
}

}  // namespace

CurvatureProfile::CurvatureProfile(const Spline2& spline) : closed(spline.basis.periodic()) {
  const size_t count = static_cast<size_t>(spline.basis.span_count()) * kSamplesPerSpan;
  parameters.resize(count);
  positions.resize(count);
  curvatures.resize(count);
  for (int index = 0; index < spline.basis.span_count(); ++index) {
    const size_t first = static_cast<size_t>(index) * kSamplesPerSpan;
    sample(spline.span_curve(index), &parameters[first], &positions[first], &curvatures[first]);
  }
  length = polyline_length(positions);
}

int CurvatureProfile::extrema() const { return count_extrema(curvatures, 1 / length, closed); }

int CurvatureProfile::inflections() const {
  return count_of(find_sign_changes(curvatures, 1 / length, closed));
}

}  // namespace fairloft
