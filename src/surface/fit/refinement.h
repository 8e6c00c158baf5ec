#pragma once

#include "surface/fit/gaps.h"
#include "surface/fit/skin.h"

namespace fairloft {

/// A point that lies beyond the tolerance.
struct Miss {
  int section = 0;
  size_t strip = 0;
  Gap gap;
};

/// Those that a step has hardly shrunk, so that the knots cannot reach them. Excesses up to `least` are
/// passed over.
std::vector<Miss> stalled_misses(const Gaps& before, const Gaps& after, double tolerance, double least);

struct FinerKnots {
  Columns columns;
  SpanKnots along;
};

/// The net's knots and more: across the span where the ribs need them to reach the misses, and else along it.
FinerKnots knots_for(const std::vector<Miss>& misses, const Description& shape, const Ribs& ribs,
                     const Net& net, SpanKnots along);

}  // namespace fairloft
