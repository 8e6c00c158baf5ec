#pragma once

#include <vector>

#include "curve/forms/biarc_chain.h"

namespace fairloft {

/// The outcome of fitting tangent arcs with given joints.
struct ArcFit {
  ArcChain chain;
  /// For each arc, its error as a share of the tolerance; above 1 too if it has a kink or breaks the order.
  std::vector<double> strains;

  [[nodiscard]] bool is_good() const { return std::ranges::max(strains) <= 1; }
};

/// One arc between each two of the rising parameters `joints`. The inner joints may leave the curve and its
/// tangent, which lets arcs be half as long again as those of biarcs. Curvature rises and falls with the
/// curve's.
ArcFit fit_arcs(const FairedPiece<Point2>& piece, const Turns& turns, const std::vector<double>& joints,
                double tolerance);

}  // namespace fairloft
