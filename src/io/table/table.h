#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "io/text/number.h"
#include "io/text/units.h"

namespace fairloft {

/// Stands in a workbook's text for a formula whose value was not saved.
inline constexpr std::string_view kUnsavedFormula = "#FORMULA?";

/// Whether the word is in a list that spaces part.
bool is_one_of(std::string_view word, std::string_view list);

/// CFturbo and TurboGrid mark the points of a profile's edges.
bool is_edge_tag(std::string_view word);

struct Cell {
  /// Trimmed and unquoted.
  std::string_view text;
  std::optional<Number> number{};
  /// If one follows the number.
  std::optional<Unit> unit{};

  /// Whether it can only have been meant as a number: #DIV/0!, or an accountant's (1.5) or 1.5-.
  [[nodiscard]] bool is_failed_number() const;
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
  /// With the failed numbers.
  [[nodiscard]] size_t value_count() const;
};

/// Splits text at the separator that most of its rows of numbers use, unless one is given. The rows refer to
/// `text`.
std::vector<TableRow> split_table(std::string_view text, std::optional<char> separator = {});

}  // namespace fairloft
