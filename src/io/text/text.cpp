#include "io/text/text.h"

#include <algorithm>

namespace fairloft {
namespace {

/// The length of the printable UTF-8 character that `text` starts with, or 0 if it starts with none.
size_t printable_length(std::string_view text) {
  const auto byte = [&](size_t i) { return static_cast<unsigned char>(text[i]); };
  if (byte(0) < 0x80) return byte(0) >= 0x20 && byte(0) != 0x7f ? 1 : 0;
  const size_t length = 2 + static_cast<size_t>(byte(0) >= 0xe0) + static_cast<size_t>(byte(0) >= 0xf0);
  if (byte(0) < 0xc2 || byte(0) > 0xf4 || text.size() < length) return 0;
  unsigned code = byte(0) & (0x7fU >> length);
  for (size_t i = 1; i < length; ++i) {
    if ((byte(i) & 0xc0U) != 0x80) return 0;
    code = code << 6U | (byte(i) & 0x3fU);
  }
  const bool is_shortest = code >= (length == 4 ? 0x10000U : 0x800U) || length == 2;
  const bool is_character =
      code >= 0xa0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff) && (code | 1U) != 0xffff;
  return is_shortest && is_character ? length : 0;
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view kSpace = " \t\r\n\f\v";
  const size_t first = text.find_first_not_of(kSpace);
  return first == std::string_view::npos ? "" : text.substr(first, text.find_last_not_of(kSpace) - first + 1);
}

std::string lower_case(std::string_view text) {
  std::string result(text);
  for (char& letter : result) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return result;
}

std::vector<std::string_view> split(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> parts;
  for (size_t start = 0; start <= text.size();) {
    const size_t end = std::min(text.find_first_of(separators, start), text.size());
    parts.push_back(text.substr(start, end - start));
    start = end + 1;
  }
  return parts;
}

std::string printable(std::string_view text, size_t most) {
  std::string result;
  while (!text.empty() && result.size() < most) {
    const size_t length = printable_length(text);
    const std::string_view stand_in = text.front() == '\t' ? " " : "?";
    result += length > 0 ? text.substr(0, length) : stand_in;
    text.remove_prefix(std::max<size_t>(length, 1));
  }
  return text.empty() ? result : result + "...";
}

std::string plain_ascii(std::string_view text, std::string_view forbidden) {
  std::string result;
  while (!text.empty()) {
    const size_t length = printable_length(text);
    result += length == 1 && forbidden.find(text.front()) == std::string_view::npos ? text.front() : '_';
    text.remove_prefix(std::max<size_t>(length, 1));
  }
  return result;
}

}  // namespace fairloft
