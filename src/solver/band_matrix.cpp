#include "solver/band_matrix.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace fairloft {
namespace {

constexpr double kLeastPivotShare = 1e-14;
constexpr double kTiny = 1e-150;

double inverse_pivot(double pivot, double least) { return 1 / std::max(std::abs(pivot), least); }

}  // namespace

BandMatrix::BandMatrix(int size, bool cyclic)
    : size_(size), cyclic_(cyclic), inner_(cyclic ? size - kBorder : size), band_(size + kBand) {
  if (cyclic && size < 2 * kBand) throw std::logic_error("a cyclic band matrix overlaps itself");
}

void BandMatrix::move_wrapped_entries_to_border() {
  for (int i = 0; i < kBand; ++i) {
    for (int k = 0; k < kBand; ++k) band_[i][k] += band_[size_ + i][k];
  }
  border_.assign(size_ + kBand, {});
  for (int i = inner_ - kBorder; i < size_; ++i) {
    for (int k = std::max(0, inner_ - i); k < kBand; ++k) {
      if (i + k < size_) {
        border_[i][i + k - inner_] += band_[i][k];
      } else {
        border_[i + k - size_][i - inner_] += band_[i][k];
      }
      if (k > 0) band_[i][k] = 0;
    }
  }
}

void BandMatrix::factor() {
  if (cyclic_) move_wrapped_entries_to_border();
  least_pivot_.resize(size_);
  for (int i = 0; i < size_; ++i) least_pivot_[i] = std::max(kLeastPivotShare * band_[i][0], kTiny);
  for (int i = 0; i < inner_; ++i) {
    const BandWeights row = band_[i];
    const double inverse = inverse_pivot(row[0], least_pivot_[i]);
    band_[i][0] = inverse;
    for (int j = 1; j < kBand; ++j) {
      const double multiplier = row[j] * inverse;
      for (int k = 0; j + k < kBand; ++k) band_[i + j][k] -= multiplier * row[j + k];
      band_[i][j] = multiplier;
    }
  }
  if (cyclic_) factor_border();
}

void BandMatrix::factor_border() {
  for (int i = 0; i < size_; ++i) {
    BorderRow row = border_[i];
    // The fill dies away along the band, and denormal numbers are slow.
    for (double& entry : row) entry = std::abs(entry) < kTiny ? 0 : entry;
    const int own = i - inner_;
    if (own >= 0) band_[i][0] = inverse_pivot(row[own], least_pivot_[i]);
    for (int j = 1; j < kBand && i + j < inner_; ++j) {
      for (int k = 0; k < kBorder; ++k) border_[i + j][k] -= band_[i][j] * row[k];
    }
    border_[i] = {};
    for (int j = std::max(0, own + 1); j < kBorder; ++j) {
      border_[i][j] = row[j] * band_[i][0];
      for (int k = j; k < kBorder; ++k) border_[inner_ + j][k] -= border_[i][j] * row[k];
    }
  }
}

void BandMatrix::solve_border(std::vector<double>& vector) const {
  for (int i = 0; i < size_; ++i) {
    const double value = vector[i];
    for (int k = 0; k < kBorder; ++k) vector[inner_ + k] -= border_[i][k] * value;
  }
  for (int i = size_ - 1; i >= 0; --i) {
    double value = vector[i] * band_[i][0];
    for (int k = 0; k < kBorder; ++k) value -= border_[i][k] * vector[inner_ + k];
    vector[i] = value;
  }
}

void BandMatrix::solve(std::vector<double>& vector) const {
  if (cyclic_) {
    for (int i = 0; i < kBand; ++i) vector[i] += vector[size_ + i];
  }
  for (int i = 0; i < inner_; ++i) {
    const double value = vector[i];
    for (int k = 1; k < kBand; ++k) vector[i + k] -= band_[i][k] * value;
  }
  std::fill(vector.begin() + size_, vector.end(), 0.0);
  if (cyclic_) {
    solve_border(vector);
  } else {
    for (int i = 0; i < size_; ++i) vector[i] *= band_[i][0];
  }
  for (int i = inner_ - 1; i >= 0; --i) {
    double value = vector[i];
    for (int k = kBand - 1; k > 0; --k) value -= band_[i][k] * vector[i + k];
    vector[i] = value;
  }
  if (cyclic_) std::copy_n(vector.begin(), kBand, vector.begin() + size_);
}

}  // namespace fairloft
