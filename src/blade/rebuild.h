#pragma once

#include "blade/outline.h"

namespace fairloft {

struct RebuildOptions {
  JoinOptions join;
  /// Of the ball whose centres the points are.
  double probe_radius = 0;
};

/// A blade from few measured points, or a single section.
struct Rebuilt {
  /// Of two or more sections.
  std::optional<Loft> loft;
  /// The pieces of each section.
  std::vector<std::vector<Spline3>> sections{};
  /// The points that it passes: those given, less the probe's radius.
  std::vector<std::vector<Point3>> points{};
  int curvature_extrema = 0;
  double max_distance = 0;
  bool within_tolerance = false;
  bool crosses_itself = false;
  std::vector<std::string> notes{};
};

/// What a measuring machine can be trusted to, for sections like this one.
double default_probe_tolerance(std::span<const Point3> section);

/// Each section's points must be in their order round it. Throws Error.
Rebuilt rebuild(std::vector<std::vector<Point3>> sections, const RebuildOptions& options);

}  // namespace fairloft
