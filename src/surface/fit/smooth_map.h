#pragma once

#include <cstddef>
#include <vector>

namespace fairloft {

/// A rising map of [0, 1] onto itself through given pairs, with derivatives of all orders. A spline of a map
/// with fewer would need knots of its own in the loft. A periodic map runs on lap by lap.
class SmoothMap {
 public:
  /// Both lists rise from 0 to 1.
  SmoothMap(const std::vector<double>& from, const std::vector<double>& to, bool periodic);

  [[nodiscard]] double operator()(double x) const;
  [[nodiscard]] double inverse(double y) const;

 private:
  /// A gentle shift of the inner nodes. The map is a chain of them, since one large shift could fold.
  struct Stage {
    std::vector<double> nodes;
    std::vector<double> amplitudes;
  };

  /// Vanishes at all nodes but number `node`.
  [[nodiscard]] double bump(const std::vector<double>& nodes, size_t node, double x) const;
  [[nodiscard]] double shift(const Stage& stage, double x) const;
  [[nodiscard]] bool is_gentle(const Stage& stage) const;

  bool periodic_;
  std::vector<Stage> stages_;
};

}  // namespace fairloft
