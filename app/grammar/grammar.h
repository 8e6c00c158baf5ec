#pragma once

#include "options.h"
#include "outcome.h"

namespace fairloft::app {

/// A command line, understood. One of the last three is set.
struct Invocation {
  CommonOptions common{};
  /// What --help or --version asks for.
  std::string help{};
  std::function<Outcome()> job{};
  /// For many files, each of which is written and told of as it ends.
  std::function<ExitStatus()> batch{};
};

/// The arguments do not start with the program's name. `held` are inputs that are in memory. Throws Error.
Invocation parse_arguments(std::vector<std::string> arguments, HeldFiles held = {});

}  // namespace fairloft::app
