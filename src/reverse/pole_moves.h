#pragma once

#include <span>

#include "reverse/blade_net.h"
#include "solver/envelope_matrix.h"

namespace fairloft {

/// Least squares for a move of all poles of a net. A row may hold four poles that follow each other, or three
/// pairs that face each other.
class PoleMoves {
 public:
  /// A pole's move, times `factor` in each coordinate.
  struct Term {
    int pole = 0;
    int row = 0;
    Point2 factor{};
  };

  explicit PoleMoves(const BladeNet& net);

  /// Asks that the terms add up to `value`.
  void add(std::span<const Term> terms, double value, double weight);
  /// Asks that they add up to nothing in each coordinate alone.
  void hold(const std::vector<Term>& terms, Point2 scales, double weight);
  /// Solves, once.
  void apply(BladeNet& net);

 private:
  [[nodiscard]] int index_of(int pole, int row) const;

  int poles_;
  int rows_;
  EnvelopeMatrix matrix_;
  std::vector<double> right_;
  std::vector<std::pair<int, double>> entries_;
};

}  // namespace fairloft
