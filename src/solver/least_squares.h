#pragma once

#include <algorithm>

#include "solver/band_matrix.h"

namespace fairloft {

/// A linear least-squares fit of up to kBand unknowns.
class LeastSquares {
 public:
  /// Asks that row . x be `value`.
  void add(const BandWeights& row, double value, double weight = 1) {
    normal_.add(0, row, weight);
    for (int k = 0; k < kBand; ++k) right_[k] += weight * value * row[k];
  }

  /// `damping` pulls each unknown to 0 with that weight, which settles those that the rows leave free.
  [[nodiscard]] BandWeights solve(double damping) const {
    BandMatrix matrix = normal_;
    for (int k = 0; k < kBand; ++k) matrix.add(k, {1}, damping);
    matrix.factor();
    std::vector<double> x = right_;
    matrix.solve(x);
    BandWeights result{};
    std::copy_n(x.begin(), kBand, result.begin());
    return result;
  }

 private:
  BandMatrix normal_{kBand, false};
  std::vector<double> right_ = std::vector<double>(normal_.padded_size());
};

}  // namespace fairloft
