#include "io/remarks.h"

#include <fmt/core.h>

#include <algorithm>

#include "io/text.h"

namespace fairloft {
namespace {

std::optional<Unit> bare_unit(std::string_view text) {
  const size_t first = std::min(text.find_first_not_of("[( "), text.size());
  return find_unit(text.substr(first, text.find_last_not_of("]) ,;") + 1 - first));
}

/// What follows the word and its colon.
std::string_view value_after(std::string_view text, std::string_view word) {
  const size_t place = text.find(word);
  if (place == std::string_view::npos) return "";
  return text.substr(std::min(text.find_first_not_of("s :=,;\t", place + word.size()), text.size()));
}

}  // namespace

bool names_units(const TableRow& row) {
  const auto is_unit = [](const Cell& cell) { return bare_unit(cell.text).has_value(); };
  return row.number_count() == 0 && std::ranges::count_if(row.cells, is_unit) > 1;
}

void read_remarks(PointFile& file, const TableRow& row) {
  const std::string text = lower_case(row.text);
  set_unit(file, row, bare_unit(value_after(text, "unit")));
  if (names_units(row)) {
    for (const Cell& cell : row.cells) set_unit(file, row, bare_unit(cell.text));
  }
  const std::optional<Number> tolerance = parse_number(value_after(text, "# point tolerance"));
  if (tolerance && tolerance->value >= 0) file.stated_tolerance = tolerance->value;
}

void set_unit(PointFile& file, const TableRow& row, const std::optional<Unit>& unit) {
  if (unit && file.unit && unit->name != file.unit->name) {
    throw error_at(
        file, row.line,
        fmt::format("it has both {} and {}; convert all to one unit", file.unit->name, unit->name));
  }
  if (unit) file.unit = unit;
}

}  // namespace fairloft
