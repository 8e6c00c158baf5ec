#pragma once

#include <array>
#include <vector>

namespace fairloft {

/// The most neighbouring unknowns that one row may join.
inline constexpr int kBand = 8;
using BandWeights = std::array<double, kBand>;

/// A symmetric positive definite band matrix, optionally cyclic, and its factorisation in O(size).
/// Vectors have padded_size() entries so that a row near the end needs no bounds check.
class BandMatrix {
 public:
  /// A cyclic matrix needs `size` of at least 2 * kBand.
  BandMatrix(int size, bool cyclic);

  [[nodiscard]] int padded_size() const { return size_ + kBand; }

  /// Adds weight * row * row', for a row that starts at unknown `first`, from 0 to size - 1.
  void add(int first, const BandWeights& row, double weight) {
    for (int i = 0; i < kBand; ++i) {
      const double scaled = weight * row[i];
      BandWeights& target = band_[first + i];
      for (int k = 0; i + k < kBand; ++k) target[k] += scaled * row[i + k];
    }
  }

  /// Replaces the matrix by its L D L' factors. A pivot lost to rounding is raised, which holds that
  /// direction still instead of letting noise decide it.
  void factor();

  /// Solves in place, after factor(). The padding of a cyclic vector counts toward the first unknowns on the
  /// way in and repeats them on the way out.
  void solve(std::vector<double>& vector) const;

 private:
  static constexpr int kBorder = kBand - 1;
  using BorderRow = std::array<double, kBorder>;

  void move_wrapped_entries_to_border();
  void factor_border();
  void solve_border(std::vector<double>& vector) const;

  int size_;
  bool cyclic_;
  /// The unknowns before the border; the last kBorder of a cyclic matrix are joined to all others.
  int inner_;
  /// `band_[i][k]` is entry (i, i + k).
  std::vector<BandWeights> band_;
  /// `border_[i][k]` is entry (i, inner_ + k).
  std::vector<BorderRow> border_;
  std::vector<double> least_pivot_;
};

}  // namespace fairloft
