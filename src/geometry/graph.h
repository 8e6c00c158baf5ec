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
  /// `above` is a guess at the index of the first place above `place`, and becomes that index.
  [[nodiscard]] double at(double place, int& above) const;
  void add(double place, double value);
  /// Lowers values until the function is nowhere steeper than `slope`.
  void limit_slope(double slope);
};

/// Reads a graph quickly at places that follow one another. For one thread.
class GraphReader {
 public:
  explicit GraphReader(const Graph& graph) : graph_(graph) {}

  [[nodiscard]] double at(double place) const { return graph_.at(place, above_); }

 private:
  const Graph& graph_;
  mutable int above_ = 0;
};

}  // namespace fairloft
