#pragma once

#include "surface/fit/strip_parameter.h"

namespace fairloft {

/// For each section and each strip, its points with their u.
using Marks = std::vector<std::vector<std::vector<Mark>>>;

/// The sections' sketches on common knots.
struct Ribs {
  Columns columns;
  /// One for each section.
  PoleRows rows;
  Marks marks;

  [[nodiscard]] Spline3 curve(size_t section, size_t strip) const;
};

/// Starts from few knots, and adds more wherever a rib is unlike its sketch, up to about `most_columns`.
/// Throws Error if the shape's own limit on poles is too low for its faces.
Ribs lay_ribs(const Description& shape, const std::vector<StripParameter>& parameters, int most_columns);

/// The parameters u between which a strip's faces lie. Closed sections are parted at their round edges, which
/// gives a blade its two sides, or else in the middle, since a face that borders itself troubles many CAD
/// systems.
std::vector<double> face_borders(const Description& shape, const StripParameter& parameter,
                                 const Basis& basis);

}  // namespace fairloft
