#include "solver/band_program.h"

namespace fairloft {

BandProgram::BandProgram(int size, bool cyclic) : size_(size), cyclic_(cyclic) {
  squares_.reserve(2 * static_cast<size_t>(size));
  with_one_kink_.reserve(2 * static_cast<size_t>(size));
  with_two_kinks_.reserve(size);
}

Row BandProgram::in_range(const Row& row) const {
  if (row.first >= 0 && row.first + kBand <= size_) return row;
  if (cyclic_) return {(row.first % size_ + size_) % size_, row.weights, row.value};
  Row clipped{.first = std::clamp(row.first, 0, size_ - 1), .value = row.value};
  for (int k = 0; k < kBand; ++k) {
    const int index = row.first + k;
    if (index >= 0 && index < size_) clipped.weights[index - clipped.first] = row.weights[k];
  }
  return clipped;
}

void BandProgram::add_square(const Row& row, double weight) {
  squares_.push_back(std::sqrt(weight) * in_range(row));
}

void BandProgram::add_kinked(const Row& row, std::array<Kink, 2> kinks, std::vector<KinkedRow>& rows) const {
  rows.push_back({in_range(row), kinks});
  if (rows.back().row.weights == BandWeights{}) rows.pop_back();
}

void BandProgram::add_kinks(const Row& row, Kink one, Kink other) {
  add_kinked(row, {one, other}, with_two_kinks_);
}

void BandProgram::add_range(const Row& row, double lower, double upper, double price_below,
                            double price_above) {
  if (price_below + price_above == 0) return;
  if (lower == upper || price_below == 0 || price_above == 0) {
    add_kinked(row, {{{price_below > 0 ? lower : upper, price_below, price_above}}}, with_one_kink_);
  } else {
    add_kinks(row, {lower, price_below, 0}, {upper, 0, price_above});
  }
}

double BandProgram::value(const Row& row, const Solution& solution) const {
  const Row kept = in_range(row);
  double sum = kept.value;
  for (int k = 0, index = kept.first; k < kBand; ++k, index = index + 1 < size_ ? index + 1 : 0)
    sum += kept.weights[k] * solution.x[index];
  return sum;
}

}  // namespace fairloft
