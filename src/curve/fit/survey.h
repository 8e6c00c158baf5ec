#pragma once

#include <tuple>

#include "curve/fit/draft.h"
#include "curve/fit/pattern.h"

namespace fairloft::fitting {

/// Less is better, in this order.
struct Score {
  int misses = 0;
  /// In space, those of curvature weigh far more than those of torsion.
  int extrema = 0;
  /// Of curvature in the plane or on a face, and else of torsion.
  int sign_changes = 0;

  [[nodiscard]] bool is_no_worse_than(const Score& other) const {
    return std::tie(misses, extrema, sign_changes) <=
           std::tie(other.misses, other.extrema, other.sign_changes);
  }
};

/// What a draft achieves, measured on the spline itself.
struct Survey {
  std::vector<int> missed;
  Score score;
  /// Of the model's first quantity, and of the second if that means something.
  std::vector<Samples> samples;
};

Survey survey_of(const Draft<Point2>& draft, const Stretch& stretch);
Survey survey_of(const Draft<Point3>& draft, const BasicStretch<Point3>& stretch);

/// Whether the principal normal is there all along, and turns slowly for the knots.
bool has_principal_normal(const Draft<Point3>& draft);

/// The plane that the curve runs along, if there is one.
std::optional<Plane> face_of(const Draft<Point3>& draft);

/// The turns of curvature that the points force, and no lobe beyond zero that they do not.
template <class Point>
Pattern least_pattern(const Draft<Point>& draft, const BasicStretch<Point>& stretch, const Samples& samples);

}  // namespace fairloft::fitting
