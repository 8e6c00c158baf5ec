#pragma once

#include <vector>

#include "curve/fairing/draft.h"

namespace fairloft {

/// The indices of the targets that set the shape and the knot spacing. Points that are dense for their
/// tolerance say nothing more at their own spacing, and knots that fine would only spoil the conditioning.
std::vector<int> choose_anchors(const Stretch& stretch);

/// Keeps the anchors in order. Returns whether the target was not one yet.
bool add_anchor(std::vector<int>& anchors, int target);

/// Fences in the tangents at and beside the anchors where the polygon turns sharply.
void set_fences(Stretch& stretch, const std::vector<int>& anchors);

/// A tangent-continuous curve through the anchors that stays near their polygon. It is only a start for
/// respaced(), and not yet a quintic.
Draft sketch(const Stretch& stretch, const std::vector<int>& anchors);

}  // namespace fairloft
