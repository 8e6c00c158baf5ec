#pragma once

#include <vector>

#include "solver/band_matrix.h"

namespace fairloft {

/// The affine function value + sum of weights[k] * x[first + k].
struct Row {
  int first = 0;
  BandWeights weights{};
  double value = 0;
};

Row operator*(double factor, Row row);
/// The two rows together must fit into one band.
Row operator+(const Row& a, const Row& b);
inline Row operator-(const Row& a, const Row& b) { return a + -1.0 * b; }

/// A convex cost on banded rows: squares, plus kinks with a price for each side.
///
/// A bound is a kink with one price high and the other zero, an equation has both high, and an absolute value
/// has both at one. So the program is never infeasible: what cannot be met shows as a violated row.
/// Rows should be scaled so that a change of 1 in their value is large but not absurd.
class BandProgram {
 public:
  struct Solution {
    std::vector<double> x;
    bool converged = false;
    int iterations = 0;
  };

  /// A cyclic program wraps the rows' indices round; any other takes unknowns out of range as zero.
  BandProgram(int size, bool cyclic);

  /// Adds weight / 2 * row^2.
  void add_square(const Row& row, double weight);
  /// Adds price_below * max(lower - row, 0) + price_above * max(row - upper, 0). Prices may be zero.
  void add_range(const Row& row, double lower, double upper, double price_below, double price_above);

  /// Mehrotra's interior-point method, O(size + rows) a step, until each kink's duality gap is about `gap`.
  [[nodiscard]] Solution solve(double gap) const;

  /// A row's value at a solution.
  [[nodiscard]] double value(const Row& row, const Solution& solution) const;

 private:
  class InteriorPoint;

  /// A cost of slope -price_below left of `at` and price_above right of it.
  struct Kink {
    int row;
    double at;
    double price_below;
    double price_above;
  };

  [[nodiscard]] Row in_range(Row row) const;

  int size_;
  bool cyclic_;
  std::vector<Row> squares_;
  std::vector<Row> rows_;
  std::vector<Kink> kinks_;
};

}  // namespace fairloft
