#pragma once

#include "options.h"
#include "outcome.h"

namespace fairloft::app {

struct ReverseChoices {
  std::vector<std::string> axis;
  std::optional<int> blades;
  std::optional<int> splitters;
  std::string hub;
  std::string shroud;
  std::string inlet;
  std::vector<std::string> edges;
  std::string root_fillet;
  std::string bore;
  std::string back_thickness;
  std::optional<int> sections;
  bool keep_damaged = false;
};

/// Throws Error for bad usage or input.
Outcome run_reverse(const CommonOptions& common, const ReverseChoices& choices);

}  // namespace fairloft::app
