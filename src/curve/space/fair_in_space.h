#pragma once

#include "curve/space/space_draft.h"

namespace fairloft {

/// The smooth space curve along the targets with the fewest extrema of curvature and torsion found, by its
/// own length. It misses a target only if no attempt met them all, so the caller must measure it.
SpaceDraft fair_in_space(std::vector<Contour::Vertex> targets, bool closed);

/// One step toward the targets that bends the draft the least.
void mend(SpaceDraft& draft);

/// The turns of a space curve. Torsion is not counted where the curve is as good as straight.
struct SpaceCounts {
  int curvature_extrema = 0;
  int torsion_extrema = 0;
  int torsion_sign_changes = 0;
};

SpaceCounts count_turns(const Spline3& spline, bool cyclic);

}  // namespace fairloft
