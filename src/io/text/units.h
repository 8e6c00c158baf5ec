#pragma once

#include <optional>
#include <string_view>

namespace fairloft {

struct Unit {
  std::string_view name = "mm";
  double millimetres = 1;
};

/// Knows the symbols mm, cm, m, in and ft and their English names, in any case.
std::optional<Unit> find_unit(std::string_view name);

/// A length as the user wrote it.
struct Length {
  double value = 0;
  std::optional<Unit> unit{};

  /// A bare number is in `bare`.
  [[nodiscard]] double millimetres(Unit bare) const { return value * unit.value_or(bare).millimetres; }
};

/// Reads `0.01`, `0.01mm` or `0.01 in`.
std::optional<Length> parse_length(std::string_view text);

}  // namespace fairloft
