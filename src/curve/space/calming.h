#pragma once

#include <vector>

#include "curve/space/space_draft.h"

namespace fairloft {

/// Makes curvature or torsion turn less often, by moves along the principal normal or the binormal.
class Calmer {
 public:
  enum class Quantity { kCurvature, kTorsion };
  enum class Aim {
    /// The least slope and bend.
    kSmooth,
    /// The least total variation, each run costing the more the slighter it is.
    kFewRuns,
    /// The least slope and bend with the runs that there are.
    kSmoothRuns,
    /// The least change that keeps those runs and meets the targets.
    kSettle,
  };

  Calmer(SpaceDraft& draft, Quantity quantity) : draft_(draft), quantity_(quantity) {}

  void step(Aim aim);

 private:
  struct Sample {
    double t;
    Row row;
    /// Makes it a pure number.
    double scale;
  };

  [[nodiscard]] Sample sample(const SidewaysStep& step, double t, Point3 normal) const;
  void read_runs(const std::vector<Sample>& samples);

  SpaceDraft& draft_;
  Quantity quantity_;
  /// From each sample to the next: the change over the run that holds it, as a pure number.
  std::vector<double> runs_;
};

}  // namespace fairloft
