#pragma once

#include "commands.h"

namespace fairloft::app {

inline constexpr int kMostBlades = 100;

struct StackChoices {
  LoftChoices loft{.span = "auto"};
  std::string kind;
  std::string airfoil;
  std::string edge;
  std::vector<std::string> only;
  std::string diameter;
  std::optional<int> blades;
  std::string hub;
  bool left_handed = false;
};

/// Throws Error for bad usage or input.
Outcome run_stack(const CommonOptions& common, const StackChoices& choices);

}  // namespace fairloft::app
