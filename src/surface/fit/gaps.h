#pragma once

#include "geometry/interval.h"
#include "surface/fit/ribs.h"

namespace fairloft {

/// From a given point to the surface.
struct Gap {
  Mark mark;
  double distance = 0;
  /// From the line at the section's station.
  Point3 offset{};
  /// What is held to the tolerance. Where a plane section has a row of poles to itself, that is the offset.
  double miss = 0;
};

/// For each section and each strip, in their order along it.
using Gaps = std::vector<std::vector<std::vector<Gap>>>;

/// Moves each mark to where the net passes it. Where a crease has faded, it may have slid past some, which
/// then belong to the next strip. Only the sections whose stations lie in `stretch` are measured anew.
void measure_gaps(const Description& shape, const Net& net, Marks& marks, Gaps& gaps, Interval stretch = {});

/// Calls `work` with each gap, its section and its strip.
template <class Work>
void for_each_gap(const Gaps& gaps, Work work) {
  for (size_t j = 0; j < gaps.size(); ++j) {
    for (size_t strip = 0; strip < gaps[j].size(); ++strip) {
      for (const Gap& gap : gaps[j][strip]) work(gap, static_cast<int>(j), strip);
    }
  }
}

/// That of neighbouring offsets: about 0 if they are noise, and 1 if they vary smoothly.
double autocorrelation_of(const Gaps& gaps);

}  // namespace fairloft
