#include "io/text/scanner.h"

#include <fmt/core.h>

#include "io/text/text.h"

namespace fairloft {

std::string_view Scanner::take(size_t count) {
  if (count > rest_.size()) throw Error("it ends before all that it announces; copy or export it again");
  const std::string_view taken = rest_.substr(0, count);
  rest_.remove_prefix(count);
  return taken;
}

std::string_view Scanner::line() {
  const std::string_view text = take(std::min(rest_.find_first_of("\r\n"), rest_.size()));
  take(rest_.starts_with("\r\n") ? 2 : 1);
  return text;
}

std::string_view Scanner::word() {
  const auto is_space = [](unsigned char letter) { return letter <= ' '; };
  take(std::ranges::find_if_not(rest_, is_space) - rest_.begin());
  return take(std::ranges::find_if(rest_, is_space) - rest_.begin());
}

Number Scanner::number() {
  const std::string_view text = word();
  if (const std::optional<Number> found = parse_number(text)) return *found;
  if (text.empty()) take(1);
  throw error(fmt::format("\"{}\" is not a finite number", printable(text, 60)));
}

Error Scanner::error(std::string_view message) const {
  const auto before =
      std::ranges::count(all_.substr(0, std::max<size_t>(all_.size() - rest_.size(), 1) - 1), '\n');
  return Error(fmt::format("line {}: {}", before + 1, message));
}

}  // namespace fairloft
