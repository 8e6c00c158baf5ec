#pragma once

#include <string>
#include <string_view>

namespace fairloft {

/// A stream of a Microsoft compound file, by its ASCII name in lower case; empty if there is none.
/// Throws Error if the file is damaged.
std::string compound_stream(std::string_view bytes, std::string_view name);

}  // namespace fairloft
