#pragma once

#include <vector>

#include "curve/analysis/three_point.h"
#include "geometry/biarc.h"

namespace fairloft {

/// A point of a curve with its unit tangent.
struct Node {
  Point2 position;
  Point2 tangent;
};

/// Where all spirals lie that share a run's points and tangents.
struct TangentBand {
  struct Span {
    /// The two bounding biarcs.
    std::array<Arc, 2> first;
    std::array<Arc, 2> second;
    double width = 0;
  };

  std::vector<Span> spans;
  /// The curvatures that such a spiral can have at each node.
  std::vector<Interval> curvatures;
};

/// The bound that each span sets on curvature at its end is carried on to the next, forward and backward.
/// Curvature rises along the nodes if `trend` is 1 and falls if it is -1, and stays within `limits`.
TangentBand find_tangent_band(const std::vector<Node>& nodes, int trend, Interval limits);

}  // namespace fairloft
