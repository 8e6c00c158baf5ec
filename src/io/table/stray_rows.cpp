#include "io/table/stray_rows.h"

#include <fmt/core.h>

#include <algorithm>

#include "io/text/text.h"

namespace fairloft {
namespace {

/// What a row holds in the columns of the coordinates.
struct Tally {
  size_t numbers = 0;
  size_t decimals = 0;
  size_t failed = 0;
  size_t empty = 0;
  size_t words = 0;
};

bool marks_missing_value(const Cell& cell) {
  return cell.text.find_first_not_of("-?*.#") == std::string_view::npos ||
         is_one_of(lower_case(cell.text), "na n/a n.a. null none missing tbd err error");
}

Tally tally_of(const std::vector<Cell>& cells, std::span<const size_t> coordinates) {
  Tally tally;
  for (const size_t column : coordinates) {
    if (column >= cells.size() || cells[column].text.empty()) {
      ++tally.empty;
    } else if (const Cell& cell = cells[column]; cell.number) {
      ++tally.numbers;
      tally.decimals += cell.number->last_place < 0 ? 1 : 0;
    } else if (cell.is_failed_number()) {
      ++tally.failed;
    } else if (!marks_missing_value(cell) && !starts_like_number(cell)) {
      ++tally.words;
    }
  }
  return tally;
}

std::string without_digits(std::string_view text) {
  std::string stem(text);
  std::erase_if(stem, [](char letter) { return letter >= '0' && letter <= '9'; });
  return stem;
}

/// As P0 and P1 have.
bool has_name_of_series(const TableRow& row, const TableRow& point) {
  for (size_t k = 0; k < std::min(row.cells.size(), point.cells.size()); ++k) {
    const std::string stem = without_digits(point.cells[k].text);
    const auto is_numbered = [&](const Cell& cell) { return cell.text.size() > stem.size(); };
    if (!point.cells[k].number && without_digits(row.cells[k].text) == stem && is_numbered(row.cells[k]) &&
        is_numbered(point.cells[k]))
      return true;
  }
  return false;
}

/// Whether a number in the row has as many decimals as the point's, and more than prose has.
bool has_digits_of_series(const TableRow& row, const TableRow& point) {
  for (size_t k = 0; k < std::min(row.cells.size(), point.cells.size()); ++k) {
    const int place = row.cells[k].number.value_or(Number{}).last_place;
    if (place < -2 && place == point.cells[k].number.value_or(Number{}).last_place) return true;
  }
  return false;
}

}  // namespace

bool starts_like_number(const Cell& cell) {
  const std::string text = lower_case(cell.text);
  const bool is_special = text.ends_with("nan") || text.ends_with("inf") || text.ends_with("infinity");
  return is_special || cell.is_failed_number() ||
         (text.find_first_of("0123456789") < 3 &&
          (text.front() < 'a' || text.find('.') != std::string::npos) &&
          text.find_first_of("/%:") == std::string::npos &&
          std::ranges::count_if(text, [](char letter) { return letter >= 'a' && letter <= 'z'; }) < 2);
}

bool is_total(const TableRow& row) {
  const auto label = std::ranges::find_if(row.cells, [](const Cell& cell) { return !cell.text.empty(); });
  if (label == row.cells.end()) return false;
  const std::string text = lower_case(label->text);
  const std::vector<std::string_view> words = split(text, " :(");
  return is_one_of(words.front(), "total totals subtotal sum mean average avg summe gesamt mittelwert") ||
         words.back() == "total";
}

bool is_switched_off(const TableRow& comment, const TableRow& point, std::span<const size_t> coordinates) {
  const Tally tally = tally_of(comment.comment_cells, coordinates);
  return comment.comment_cells.size() == point.cells.size() && tally.words == 0 &&
         tally.numbers + tally.failed > 0;
}

Likeness likeness_of(const TableRow& row, const TableRow& point, std::span<const size_t> coordinates,
                     bool has_header) {
  const Tally tally = tally_of(row.cells, coordinates);
  const size_t width = point.cells.size();
  const bool touches = row.line + 1 == point.line || row.line == point.line + 1;
  const bool has_value = tally.numbers + tally.failed > 0;
  if (row.cells.size() > width + 2) return Likeness::kProse;
  if (has_name_of_series(row, point) && row.cells.size() <= width)
    return row.cells.size() > 1 ? Likeness::kPoint : Likeness::kDoubtful;
  if (row.cells.size() > width) {
    if (tally.numbers == coordinates.size()) return touches ? Likeness::kPoint : Likeness::kDoubtful;
    return row.number_count() >= coordinates.size() && tally.decimals > 0 ? Likeness::kDoubtful
                                                                          : Likeness::kProse;
  }
  if (tally.failed > 0 || (has_value && tally.words == 0 && row.cells.size() == width))
    return Likeness::kPoint;
  if (row.cells.front().text.ends_with(':') && !point.cells.front().text.ends_with(':'))
    return Likeness::kProse;
  // What is left has a word or a gap, like "NACA 0012" or "Chord 120.5".
  const bool is_labelled = has_header || width > coordinates.size();
  if (touches && has_digits_of_series(row, point)) return Likeness::kPoint;
  if (tally.decimals > 0) return touches && is_labelled ? Likeness::kPoint : Likeness::kDoubtful;
  const bool is_like = has_value && row.cells.size() == width && (is_labelled || tally.numbers > 1);
  return touches && is_like ? Likeness::kDoubtful : Likeness::kProse;
}

std::string cell_fault(const Cell& cell) {
  if (cell.text == kUnsavedFormula) {
    return "a cell holds a formula that was saved without its value; open the workbook in a spreadsheet "
           "program and save it again";
  }
  if (cell.text.empty()) return "a coordinate is missing; correct the row, or delete it";
  const bool is_accounting = cell.is_failed_number() && !cell.text.starts_with('#');
  return fmt::format(
      "\"{}\" is not a finite number; {}", printable(cell.text, 60),
      is_accounting ? "if it is negative, write it with a minus in front" : "correct the row, or delete it");
}

}  // namespace fairloft
