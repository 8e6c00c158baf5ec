#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace fairloft {

/// All bytes of a file, or of standard input if the path is `-`. Throws Error.
std::string read_bytes(const std::filesystem::path& path);

/// Writes beside the path and then renames, so that the file is replaced whole or not at all. Throws Error.
void write_whole(const std::filesystem::path& path, std::string_view bytes);

/// In lower case, without the dot.
std::string extension_of(const std::filesystem::path& path);

}  // namespace fairloft
