#include "curve/profile.h"

#include "curve/extrema.h"
#include "geometry/polygon.h"

namespace fairloft {

CurvatureProfile::CurvatureProfile(const Spline2& spline) : closed(spline.basis.periodic()) {
  for (int index = 0; index < spline.basis.span_count(); ++index) {
    const auto span = spline.span_curve(index);
    for (int i = 0; i < kSamplesPerSpan; ++i) {
      const double t = span.start + span.width * i / (kSamplesPerSpan - 1);
      const auto jet = span.jet(t);
      parameters.push_back(t);
      positions.push_back(jet.position);
      curvatures.push_back(curvature_of(jet));
    }
  }
  length = polyline_length(positions);
}

int CurvatureProfile::extrema() const { return count_extrema(curvatures, 1 / length, closed); }

int CurvatureProfile::inflections() const {
  return count_of(find_sign_changes(curvatures, 1 / length, closed));
}

}  // namespace fairloft
