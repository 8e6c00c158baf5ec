#pragma once

#include "surface/frame/frame.h"
#include "surface/pairing/landmarks.h"

namespace fairloft {

/// The two tips of a closed loft's end that is a line, and where the places of the section beside it go.
class LineEnd {
 public:
  LineEnd(const Frame& frame, const std::vector<Landmarks>& sections, size_t end, size_t neighbour);

  /// On the line, in one lap.
  [[nodiscard]] double tip(size_t k) const { return tips_.at(k); }
  /// The place of the neighbour that reaches farthest toward that tip.
  [[nodiscard]] double extreme(size_t k) const { return extremes_.at(k); }
  /// How far along the line a place of the neighbour lies, from 0 at the first tip to 1 at the second. If the
  /// two have equally many points, a corner goes to the point of its number.
  [[nodiscard]] double share_of(const Landmark& mark) const;
  /// The place on the line with that share, on the side of this place of the neighbour.
  [[nodiscard]] double place_of(double share, double neighbours_place) const;

 private:
  const Contour& contour_;
  const Landmarks& neighbour_;
  /// Empty unless they are as many as the neighbour's.
  std::span<const Point3> numbered_;
  std::vector<Point3> way_out_;
  std::array<double, 2> tips_{};
  std::array<double, 2> extremes_{};
};

}  // namespace fairloft
