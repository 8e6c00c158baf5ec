#pragma once

#include <string>
#include <vector>

#include "blade/section_shape.h"

namespace fairloft {

struct SectionFigure {
  /// As in JSON.
  std::string_view key;
  /// For people, with the unit.
  std::string_view heading;
  std::optional<double> value;
};

/// The parameters of a section in millimetres and degrees, with its twist from `first`.
std::vector<SectionFigure> figures_of(const SectionShape& shape, const SectionShape& first);

/// The chief parameters as a table for a summary.
std::string section_table(const std::vector<std::optional<SectionShape>>& shapes);

}  // namespace fairloft
