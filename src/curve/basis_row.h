#pragma once

#include <algorithm>
#include <utility>

#include "geometry/basis.h"
#include "solver/band_matrix.h"

namespace fairloft {

/// The first pole that a spline's derivative at `t` depends on, and the weights from that one on.
inline std::pair<int, BandWeights> basis_row(const Basis& basis, double t, int derivative) {
  const int span = basis.span_at(t);
  BandWeights row{};
  std::ranges::copy(basis.weights(span, t, derivative), row.begin());
  return {basis.span(span).first_pole, row};
}

}  // namespace fairloft
