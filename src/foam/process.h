#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace fairloft {

/// Throws Error, saying how to install it, unless the program is on the PATH. Returns its path.
std::filesystem::path find_program(const std::string& name);

/// Runs a program of OpenFOAM in the case's folder, without a shell, and adds what it says to the file `log`
/// there. It is stopped if this process ends. Returns whether it succeeded. Throws Error if it cannot start.
bool run_in_case(const std::filesystem::path& folder, std::vector<std::string> command,
                 const std::string& log, const std::function<void(std::string_view line)>& on_line = {});

}  // namespace fairloft
