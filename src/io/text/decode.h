#pragma once

#include <string>
#include <string_view>

namespace fairloft {

/// A text file in any usual encoding as UTF-8, with line feeds for line ends, and with plain minus signs and
/// spaces for typographic ones. Throws Error if it is no text.
std::string decoded(std::string_view bytes);

}  // namespace fairloft
