#pragma once

#include "report/machine/machine_documents.h"
#include "reverse/reverse.h"

namespace fairloft {

struct ReverseDocument : Document {
  ReversedWheel reversed{};
  /// The result, as 'impeller' would write it.
  ImpellerDocument impeller{};

  static std::vector<Format<ReverseDocument>> formats();
  [[nodiscard]] std::string summary() const;
  [[nodiscard]] std::vector<std::string> warnings() const;
  [[nodiscard]] bool is_achieved() const { return misses().empty(); }
  [[nodiscard]] std::string json(bool geometry) const;
  /// The result in the meridional plane, with the points that it misses.
  [[nodiscard]] Sheet sheet() const;
  [[nodiscard]] std::string svg() const { return sheet().svg(name); }
  [[nodiscard]] std::string html() const;

  /// How far 95% of the hub and the blades may lie from the result.
  [[nodiscard]] double limit() const { return given_tolerance.value_or(own_limit()); }
  /// That without --tol: 0.3% of the diameter, or up to 1% for a rough input.
  [[nodiscard]] double own_limit() const;
  /// The ways in which the result does not explain the input.
  [[nodiscard]] std::vector<std::string> misses() const;
  /// "blade 3" or "splitter 3", counted right-handed about the axis from the one in the machine file.
  [[nodiscard]] static std::string name_of(const BladeDeviation& blade);
};

}  // namespace fairloft
