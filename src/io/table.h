#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "io/number.h"
#include "io/units.h"

namespace fairloft {

struct Cell {
  /// Trimmed and unquoted.
  std::string_view text;
  std::optional<Number> number{};
  /// If one follows the number.
  std::optional<Unit> unit{};
};

/// Reads a number as people and programs write it. The other mark counts only for thousands.
Cell parse_cell(std::string_view text, bool decimal_comma);

/// One line of a table.
struct TableRow {
  /// Counted from 1.
  size_t line = 0;
  std::string_view text;
  /// None in a blank line or a comment. Empty cells at the end are left off.
  std::vector<Cell> cells{};
  std::vector<Cell> comment_cells{};

  [[nodiscard]] bool is_comment() const;
  [[nodiscard]] size_t number_count() const;
};

/// Splits text at the separator that most of its rows of numbers use. The rows refer to `text`.
std::vector<TableRow> split_table(std::string_view text);

}  // namespace fairloft
