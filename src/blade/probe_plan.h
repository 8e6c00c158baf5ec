#pragma once

#include "blade/rebuild.h"

namespace fairloft {

struct ProbeOptions {
  /// The greatest Hausdorff distance between a nominal section and the rebuilt one.
  double tolerance = 0;
  JoinOptions join;
  /// Whether all sections have their points at corresponding places.
  bool paired = false;
};

/// A nominal section: the points that were given, and a dense loop through them.
struct NominalSection {
  std::vector<Point3> given;
  std::vector<Point3> loop;
};

struct ProbePlan {
  /// The blade that the points to measure give; it holds them.
  Rebuilt rebuilt;
  /// The two-sided Hausdorff distance of each section from its nominal.
  std::vector<double> errors{};
};

/// The fewest points found from which rebuild() comes within the tolerance. It is not a proven minimum, and
/// if none does, the errors say so.
ProbePlan plan_probing(const std::vector<NominalSection>& nominal, const ProbeOptions& options);

}  // namespace fairloft
