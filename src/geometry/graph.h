#pragma once

#include <vector>

namespace fairloft {

/// A piecewise linear function, held level beyond its ends or repeated with a period.
struct Graph {
  /// Rising, and less than one period from first to last.
  std::vector<double> places;
  std::vector<double> values;
  /// 0 if the function does not repeat.
  double period = 0;

  [[nodiscard]] double at(double place) const;
  void add(double place, double value);
  /// Lowers values until the function is nowhere steeper than `slope`.
  void limit_slope(double slope);
};

}  // namespace fairloft
