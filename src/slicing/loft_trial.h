#pragma once

#include "slicing/source.h"

namespace fairloft {

/// The loft that `fairloft loft` makes of some sections, measured against the input.
struct LoftTrial {
  /// Why the loft cannot be used; empty if it can.
  std::string fault{};
  /// Of each witness; none if there is no loft.
  std::vector<double> distances{};
  std::optional<LoftMiss> miss{};
  /// The distance that sections are added for.
  double aim = 0;
  /// That beyond which the loft fails.
  double limit = 0;
  /// What a loft costs grows with them.
  size_t poles = 0;

  /// The greatest distance; for a faulty loft it counts several times, and never meets the aim.
  [[nodiscard]] double greatest() const {
    if (!miss) return HUGE_VAL;
    return fault.empty() ? miss->greatest : 3 * std::max(miss->greatest, aim);
  }
};

size_t point_count(const Slices& slices);

/// Sets the sections' point tolerance as demanded, and lofts them if there are several.
LoftTrial try_loft(Slices& slices, const Witnesses& witnesses, const LoftDemand& demand);

/// Records the trial, and whether it meets the demand. Without a tolerance, only a gross miss fails, and not
/// if the user `chose` the sections.
void judge_loft(Slices& slices, const LoftTrial& trial, const LoftDemand& demand, bool chose);

}  // namespace fairloft
