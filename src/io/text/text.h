#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace fairloft {

std::string_view trimmed(std::string_view text);

/// With ASCII letters in lower case.
std::string lower_case(std::string_view text);

/// The parts between any of the separators, empty ones included.
std::vector<std::string_view> split(std::string_view text, std::string_view separators);

/// Valid UTF-8 on one line, with no control characters, and cut short after `most` bytes.
std::string printable(std::string_view text, size_t most = 200);

/// Printable ASCII alone, with `_` for each other character and for each of `forbidden`.
std::string plain_ascii(std::string_view text, std::string_view forbidden);

}  // namespace fairloft
