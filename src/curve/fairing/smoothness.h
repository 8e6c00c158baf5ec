#pragma once

#include "curve/fairing/draft.h"
#include "curve/fairing/linear_model.h"

namespace fairloft {

/// The weights of three integrals over the curve, each made a pure number by the local feature size.
struct Smoothness {
  /// The squared first derivative of curvature.
  double slope = 0;
  /// The squared second derivative, which vanishes on a clothoid.
  double bend = 0;
  /// The squared change of affine curvature, which vanishes on a conic. It makes a sparse nose come out as
  /// the ellipse or parabola that it usually is, and fades wherever the curve is far from any conic.
  double conic = 0;
};

void add_smoothness(BandProgram& program, const LinearModel& model, const Draft& draft,
                    const Smoothness& weights);

/// How far the curve is from being a clothoid and from being a conic: the mean logarithm of the two defects.
/// It is low if either kind fits well.
double misfit(const Draft& draft);

}  // namespace fairloft
