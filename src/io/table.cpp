#include "io/table.h"

#include <algorithm>

#include "io/text.h"

namespace fairloft {
namespace {

std::vector<Cell> cells_of(std::string_view line, bool by_commas) {
  std::vector<Cell> cells;
  for (std::string_view text : split(line, by_commas ? "," : " \t")) {
    text = trimmed(text);
    if (by_commas || !text.empty()) cells.push_back({text, parse_number(text)});
  }
  while (!cells.empty() && cells.back().text.empty()) cells.pop_back();
  return cells;
}

}  // namespace

size_t TableRow::number_count() const {
  return std::ranges::count_if(cells, [](const Cell& cell) { return cell.number.has_value(); });
}

std::vector<TableRow> split_table(std::string_view text) {
  if (text.starts_with("\xef\xbb\xbf")) text.remove_prefix(3);
  std::vector<TableRow> rows;
  for (const std::string_view line : split(text, "\n")) {
    TableRow row{rows.size() + 1, trimmed(line)};
    const std::string_view content = row.text.substr(0, row.text.find('#'));
    if (!row.is_comment()) row.cells = cells_of(content, content.find(',') != std::string_view::npos);
    rows.push_back(std::move(row));
  }
  return rows;
}

}  // namespace fairloft
