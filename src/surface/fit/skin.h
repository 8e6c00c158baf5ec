#pragma once

#include "surface/fit/ribs.h"
#include "surface/fit/span_knots.h"
#include "surface/fit/strip_parameter.h"

namespace fairloft {

/// The first net, from which the fit starts and to which it keeps where the points say nothing.
struct Skin {
  Net net;
  SpanKnots knots;
};

/// Fits the ribs, and between them what the rules predict, by least squares. It takes as few knots along the
/// span as bring it near the points and within the rules' own uncertainty, up to about `most_rows`.
Skin skin_over(const Description& shape, const Correspondence& correspondence, const Ribs& ribs,
               int most_rows);

}  // namespace fairloft
