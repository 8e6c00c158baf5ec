#pragma once

#include "surface/net/gaps.h"

namespace fairloft {

struct NetOptions {
  double tolerance = 0;
  /// For a section, all faces together; 0 for as many as it takes.
  int most_poles = 0;
};

struct FairedNet {
  Net net;
  /// Its rows when they first met the points, before any wave was removed.
  PoleRows unfaired;

  /// With only that share of the way from those.
  [[nodiscard]] Net partly(double share) const;
};

/// The lightest net found that passes within the tolerance of all points, with the fewest waves along and
/// across the sections. It lays the strips' ribs, and the strips must outlive it. It misses a point only if
/// no attempt met them all, so the caller must measure it.
FairedNet fair_net(const Frame& frame, const std::vector<Section>& sections, std::vector<Strip>& strips,
                   const NetOptions& options);

}  // namespace fairloft
