#pragma once

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "solver/band_matrix.h"

namespace fairloft {

/// The affine function value + sum of weights[k] * x[first + k].
struct Row {
  int first = 0;
  BandWeights weights{};
  double value = 0;
};

inline Row operator*(double factor, const Row& row) {
  Row product{row.first, {}, factor * row.value};
  for (int k = 0; k < kBand; ++k) product.weights[k] = factor * row.weights[k];
  return product;
}

/// The two rows together must fit into one band.
inline Row operator+(const Row& a, const Row& b) {
  const Row& earlier = a.first <= b.first ? a : b;
  const Row& later = a.first <= b.first ? b : a;
  const int shift = later.first - earlier.first;
  Row sum{earlier.first, {}, a.value + b.value};
  for (int k = 0; k < kBand; ++k)
    sum.weights[k] = earlier.weights[k] + (k >= shift ? later.weights[k - shift] : 0);
  for (int k = std::max(0, kBand - shift); k < kBand; ++k) {
    if (std::abs(later.weights[k]) > 0) throw std::logic_error("a sum of rows is wider than the band");
  }
  return sum;
}

inline Row operator-(const Row& a, const Row& b) { return a + -1.0 * b; }

}  // namespace fairloft
