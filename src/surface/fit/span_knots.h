#pragma once

#include <set>

#include "surface/fit/span_layout.h"

namespace fairloft {

/// The knots along the span, by the numbers of the sections: 2.5 lies halfway from the third to the fourth.
/// They come out the same from either end.
class SpanKnots {
 public:
  /// Those at the ends of the runs and at the seams. The shape must outlive this.
  explicit SpanKnots(const Description& shape);

  [[nodiscard]] SpanLayout layout(const std::vector<double>& stations) const;
  [[nodiscard]] const std::set<double>& places() const { return places_; }
  /// Whether a run or a face ends at that section.
  [[nodiscard]] bool is_joint(int section) const { return joints_.contains(section); }
  /// Of the span that holds a place; at a knot, of the wider one. A ruled run has none.
  [[nodiscard]] double width_at(double place) const;
  /// Parts the span at each place, or a wider one near it first: at a section if it holds one, and else in
  /// the middle, down to the width `least`. Returns whether there are any more knots.
  bool refine(const std::vector<double>& places, double least);

 private:
  using Span = std::pair<double, double>;

  [[nodiscard]] std::optional<Span> span_at(double place, int way) const;

  const Description* shape_;
  std::set<double> joints_;
  std::set<double> places_;
};

/// The parameter v at such a place.
inline double station_at(const std::vector<double>& stations, double place) {
  const size_t j = std::min(static_cast<size_t>(place), stations.size() - 2);
  return std::lerp(stations[j], stations[j + 1], place - static_cast<double>(j));
}

}  // namespace fairloft
