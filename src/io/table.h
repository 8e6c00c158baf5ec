#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "io/number.h"

namespace fairloft {

struct Cell {
  /// Trimmed and unquoted.
  std::string_view text;
  std::optional<Number> number{};
};

/// One line of a table.
struct TableRow {
  /// Counted from 1.
  size_t line = 0;
  std::string_view text;
  /// None in a blank line or a comment. Empty cells at the end are left off.
  std::vector<Cell> cells{};

  [[nodiscard]] bool is_comment() const { return text.starts_with('#') || text.starts_with('!'); }
  [[nodiscard]] size_t number_count() const;
};

/// Splits text at the separator that most of its rows of numbers use. The rows refer to `text`.
std::vector<TableRow> split_table(std::string_view text);

}  // namespace fairloft
