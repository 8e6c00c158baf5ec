#pragma once

#include <array>

namespace fairloft {

struct QuadraturePoint {
  double place;
  double weight;
};

/// Gauss-Legendre points on [0, 1]; exact up to degree 9.
inline constexpr std::array<QuadraturePoint, 5> kGauss{{{0.046910077030668004, 0.11846344252809454},
                                                        {0.23076534494715845, 0.23931433524968324},
                                                        {0.5, 0.28444444444444444},
                                                        {0.76923465505284155, 0.23931433524968324},
                                                        {0.953089922969332, 0.11846344252809454}}};

}  // namespace fairloft
