#pragma once

#include "options.h"
#include "report/machine/machine_documents.h"

namespace fairloft::app {

/// Reads a machine file and what it names, and fairs the machine. Throws Error.
MachineDocument read_machine(const std::vector<std::string>& paths, const CommonOptions& common);

}  // namespace fairloft::app
