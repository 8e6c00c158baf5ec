#pragma once

#include <functional>

#include "slicing/slice.h"

namespace fairloft {

inline constexpr int kDefaultSections = 9;

/// The stack of surfaces that the options ask for, and an empty result that names it.
std::pair<Levels, Slices> stack_for(const std::vector<Point3>& points, const SliceOptions& options);

/// Even levels over the part of the span that has whole sections. Where a surface runs out through a slanted
/// end, its section shrinks faster than a blade tapers. `size_at` gives a section's extent, or 0 if there is
/// none.
std::vector<double> choose_levels(const SliceOptions& options, const std::vector<double>& heights,
                                  const Levels& stack, int probes,
                                  const std::function<double(double level, double width)>& size_at);

/// Also raises the tolerance to suit the points' scatter.
void add_section(Slices& slices, const std::vector<Point3>& points, double scatter);

}  // namespace fairloft
