#include "io/table/remarks.h"

#include <fmt/core.h>

#include <algorithm>

#include "io/text/text.h"

namespace fairloft {
namespace {

std::optional<Unit> bare_unit(std::string_view text) {
  const size_t first = std::min(text.find_first_not_of("[( "), text.size());
  return find_unit(text.substr(first, text.find_last_not_of("]) ,;") + 1 - first));
}

/// A line in lower case, word by word.
class Sentence {
 public:
  explicit Sentence(std::string_view text)
      : text_(lower_case(text)), words_(split(text_, " \t_[](){}<>/,;:=|#!.\"'")) {
    std::erase(words_, "");
  }
  Sentence(const Sentence&) = delete;
  Sentence& operator=(const Sentence&) = delete;

  [[nodiscard]] size_t size() const { return words_.size(); }
  [[nodiscard]] std::string_view word(size_t i) const { return i < size() ? words_[i] : ""; }
  [[nodiscard]] std::string_view before(size_t i) const { return {text_.data(), words_[i].data()}; }
  [[nodiscard]] std::string_view after(size_t i) const {
    return std::string_view(text_).substr(before(i).size() + words_[i].size());
  }
  [[nodiscard]] bool is_bracketed(size_t i) const {
    return trimmed(after(i)).find_first_of("])}>") == 0 &&
           (trimmed(before(i)).ends_with('[') || trimmed(before(i)).ends_with('('));
  }
  [[nodiscard]] bool has_any(std::string_view list) const {
    return std::ranges::any_of(words_, [&](std::string_view own) { return is_one_of(own, list); });
  }

  /// Neither the m of m/s, nor the "in" of "in per cent".
  [[nodiscard]] std::optional<Unit> unit(size_t i) const {
    if (i >= size() || after(i).starts_with('/')) return std::nullopt;
    const bool runs_on = i + 1 < size() && trimmed(after(i)).data() == words_[i + 1].data();
    return words_[i] == "in" && runs_on ? std::nullopt : find_unit(words_[i]);
  }

  /// The first word that is a unit in brackets, or after "in"; else size().
  [[nodiscard]] size_t find_mention() const {
    size_t i = 0;
    while (i < size() && !(unit(i) && (is_bracketed(i) || (i > 0 && is_one_of(words_[i - 1], "in en"))))) ++i;
    return i;
  }

 private:
  std::string text_;
  std::vector<std::string_view> words_;
};

}  // namespace

bool names_units(const TableRow& row) {
  const auto is_unit = [](const Cell& cell) { return bare_unit(cell.text).has_value(); };
  const auto is_word = [&](const Cell& cell) { return cell.text.size() > 5 && !is_unit(cell); };
  return row.number_count() == 0 && std::ranges::count_if(row.cells, is_unit) > 1 &&
         std::ranges::none_of(row.cells, is_word) && row.text.find(" in m") == std::string_view::npos;
}

std::optional<Unit> declared_unit(std::string_view text) {
  const Sentence line(text);
  std::optional<Unit> last;
  for (size_t i = 0; i < line.size(); ++i) {
    if (!is_one_of(line.word(i), "unit units einheit einheiten unité unités unidad unidades") ||
        (i > 0 && is_one_of(line.word(i - 1), "per tolerance deviation error roughness")))
      continue;
    size_t next = i + 1;
    while (!line.unit(next) && is_one_of(line.word(next), "of length measure are is in")) ++next;
    if (line.unit(next)) last = line.unit(next);
  }
  return last;
}

std::optional<Unit> described_unit(std::string_view text) {
  const Sentence line(text);
  const size_t place = line.find_mention();
  if (place == line.size()) return std::nullopt;
  // "Chord [m]: 0.4" gives the unit of the chord, and "NACA 0012 (M)" none.
  const bool is_capital = line.word(place) == "m" && text[line.before(place).size()] == 'M';
  const bool has_value = line.word(place + 1).find_first_of("0123456789") == 0;
  const bool is_of_other =
      line.has_any("chord span diameter thickness scale tolerance deviation error converted originally") &&
      !line.has_any("all");
  return is_capital || has_value || is_of_other ? std::nullopt : line.unit(place);
}

void read_remarks(PointFile& file, const TableRow& row) {
  constexpr std::string_view kTolerance = "# point tolerance";
  set_unit(file, row, declared_unit(row.text));
  if (!lower_case(row.text).starts_with(kTolerance)) return;
  const size_t start = std::min(row.text.find_first_not_of("s :=,;\t", kTolerance.size()), row.text.size());
  const std::optional<Number> tolerance = parse_number(row.text.substr(start));
  if (tolerance && tolerance->value >= 0) file.stated_tolerance = tolerance->value;
}

void read_heading_units(PointFile& file, const TableRow& row, std::span<const size_t> columns) {
  const std::vector<Cell>& cells = row.is_comment() ? row.comment_cells : row.cells;
  std::vector<Unit> unmarked;
  for (const size_t column : columns) {
    if (column >= cells.size()) continue;
    const Sentence heading(cells[column].text);
    if (heading.size() == 0) continue;
    const size_t last = heading.size() - 1;
    const std::optional<Unit> unit = heading.unit(last);
    const bool is_axis = heading.has_any("x y z r r*theta rtheta");
    if (unit && (is_axis || (heading.is_bracketed(last) && !row.is_comment()))) {
      set_unit(file, row, unit);
    } else if (unit) {
      unmarked.push_back(*unit);
    } else if (is_axis && heading.is_bracketed(last) && heading.word(last).size() < 3 &&
               !is_one_of(heading.word(last), "- % %c c 1 i n x y z r")) {
      file.notes.push_back(fmt::format("the unit of \"{}\" is not known; give --units or --scale",
                                       printable(cells[column].text, 60)));
    }
  }
  // The end of `r_in` or `depth m` is a unit only if the other headings end in one too.
  if (unmarked.size() < columns.size()) return;
  for (const Unit& unit : unmarked) set_unit(file, row, unit);
}

void read_title_unit(PointFile& file, const TableRow& row) {
  if (!file.unit) file.unit = described_unit(row.text);
  const Sentence line(row.text);
  const std::optional<Unit> mentioned = line.unit(line.find_mention());
  if (file.unit || !mentioned || mentioned->millimetres == 1) return;
  file.notes.push_back(
      fmt::format("line {0} names the unit {1}, but not as that of the points; if it is, give "
                  "--units {1}",
                  row.line, mentioned->name));
}

void set_unit(PointFile& file, const TableRow& row, const std::optional<Unit>& unit) {
  if (unit && file.unit && unit->name != file.unit->name) {
    throw error_at(
        file, row.line,
        fmt::format("it has lengths in {} and in {}; convert all to one unit", file.unit->name, unit->name));
  }
  if (unit) file.unit = unit;
}

}  // namespace fairloft
