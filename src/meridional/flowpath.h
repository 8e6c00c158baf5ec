#pragma once

#include <vector>

#include "geometry/axis.h"

namespace fairloft {

/// The space between a hub line and a shroud line in the meridional plane. A place in it has as x the length
/// along the middle line, and as y the span: 0 on the hub and 1 on the shroud. Lines of one x are straight,
/// and stand about equally steeply on both walls.
class Flowpath {
 public:
  /// From dense polylines, either of which may run on beyond the other. Throws Error if they cross.
  Flowpath(const std::vector<Point2>& hub, std::vector<Point2> shroud);

  [[nodiscard]] double length() const { return hub_.basis.end(); }
  /// It runs on straight beyond the ends and the walls.
  [[nodiscard]] Point2 at(Point2 place) const;
  [[nodiscard]] Point2 place_of(Point2 meridional) const;
  [[nodiscard]] double height(double along) const { return norm(at({along, 1}) - at({along, 0})); }

 private:
  Spline2 hub_;
  Spline2 shroud_;
  std::vector<Point2> middles_;
};

/// Throws Error, saying where, if the two polylines cross.
void refuse_crossing(const std::vector<Point2>& hub, const std::vector<Point2>& shroud);

}  // namespace fairloft
