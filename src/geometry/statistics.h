#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

namespace fairloft {

/// The value that this share of the values lies below; 0 if there are none.
inline double quantile(std::vector<double> values, double share) {
  if (values.empty()) return 0;
  const auto place = values.begin() + std::lround(share * static_cast<double>(values.size() - 1));
  std::nth_element(values.begin(), place, values.end());
  return *place;
}

/// The standard deviation of normal noise about zero, from its median size, which outliers hardly move.
inline double noise_of(std::vector<double> residuals) {
  constexpr double kSigmasPerMedian = 1.4826;
  for (double& residual : residuals) residual = std::abs(residual);
  return kSigmasPerMedian * quantile(std::move(residuals), 0.5);
}

/// Tukey's weight: 1 for no residual, falling to 0 at `limit`.
inline double robust_weight(double residual, double limit) {
  const double rest = std::max(0.0, 1 - residual * residual / (limit * limit));
  return rest * rest;
}

}  // namespace fairloft
