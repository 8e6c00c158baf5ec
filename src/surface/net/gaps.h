#pragma once

#include "geometry/interval.h"
#include "surface/net/net.h"

namespace fairloft {

/// From a mark of a strip's section to the surface.
struct Gap {
  size_t strip = 0;
  size_t section = 0;
  Mark mark{};
  double distance = 0;
  /// From the line at the section's station.
  Point3 offset{};
};

/// Section by section, and in their order along each strip. Only sections with stations in `stretch` count.
std::vector<Gap> gaps_of(const Net& net, Interval stretch = {});

/// The sum of the squared distances.
double squares_of(const std::vector<Gap>& gaps);

/// 1 if each gap is independent of its neighbour's, as noise is, and 0 if they vary smoothly.
double whiteness_of(const std::vector<Gap>& gaps);

}  // namespace fairloft
