#pragma once

#include <array>
#include <vector>

#include "curve/contour.h"

namespace fairloft {

/// Where a section lies, and which way it faces.
struct Pose {
  Point3 centre;
  /// A unit vector. For a closed section it points the way that the span goes; for an open one, which has no
  /// plane that could be relied on, it is that way.
  Point3 normal;
  double length = 0;
};

/// Its normal may point either way, and means nothing unless the contour is closed.
Pose pose_of(const Contour& contour);

/// Reverses contours until all run the same way round; closed ones then run counter-clockwise seen from the
/// sections after them. An end that is `collapsed`, to a point or a line, faces as its neighbour does.
std::vector<Pose> orient(std::vector<Contour>& contours, std::array<bool, 2> collapsed = {});

/// A point of the section at `from` in the frame of the section at `to`: carried over by the least rotation,
/// with the centre as the origin and the length as the unit.
Point3 carried(Point3 point, const Pose& from, const Pose& to);

}  // namespace fairloft
