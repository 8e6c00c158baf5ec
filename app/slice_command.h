#pragma once

#include "options.h"
#include "outcome.h"

namespace fairloft::app {

struct SliceChoices {
  std::optional<int> sections;
  std::vector<double> levels;
  std::string axis;
  std::string by;
  std::string hub;
  std::string shroud;
};

/// Throws Error for bad usage or input.
Outcome run_slice(const CommonOptions& common, const SliceChoices& choices);

}  // namespace fairloft::app
