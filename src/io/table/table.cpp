#include "io/table/table.h"

#include <algorithm>
#include <map>

#include "io/text/text.h"

namespace fairloft {
namespace {

constexpr std::string_view kDigits = "0123456789";

struct Dialect {
  /// A space stands for any run of spaces and tabs.
  char separator = ' ';
  bool decimal_comma = false;
};

bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }

/// Such as #N/A or #VALUE!, in any language.
bool starts_with_sheet_error(std::string_view text) {
  constexpr size_t kLongest = 14;
  const std::string_view word = text.substr(0, text.substr(0, kLongest + 1).find_first_of(" \t,;|\""));
  if (!word.starts_with('#') || word.size() < 3 || word.size() > kLongest) return false;
  const bool is_capitals = std::ranges::none_of(word, [](char c) { return c >= 'a' && c <= 'z'; });
  return (is_capitals && (word.ends_with('!') || word.ends_with('?'))) ||
         is_one_of(word, "#N/A #NV #N/D #N/B #Н/Д");
}

std::string_view without_remark(std::string_view line) {
  for (size_t i = line.find_first_of("#!", 1); i < line.size(); i = line.find_first_of("#!", i + 1)) {
    const bool starts_word = line[i - 1] == ' ' || (line[i - 1] == '\t' && line[i] == '#');
    if (starts_word && !starts_with_sheet_error(line.substr(i))) return line.substr(0, i);
  }
  return line;
}

/// Whether each word of the line could be a number with a decimal comma, as in "0,5 1,25".
bool has_decimal_commas(std::string_view line) {
  std::vector<std::string_view> words = split(line, " \t");
  std::erase(words, "");
  return words.size() > 1 && std::ranges::all_of(words, [](std::string_view word) {
           const size_t comma = word.find(',');
           return comma == std::string_view::npos ||
                  (comma == word.rfind(',') && comma + 1 < word.size() && is_digit(word[comma + 1]) &&
                   word.find('.') == std::string_view::npos);
         });
}

char separator_of(std::string_view line) {
  for (const char separator : {';', '|'}) {
    if (line.find(separator) < line.find_last_of(kDigits)) return separator;
  }
  const size_t tab = trimmed(line).find('\t');
  if (tab != std::string_view::npos && is_digit(trimmed(line)[tab - 1]) &&
      line.find("\t,") == std::string_view::npos)
    return ' ';
  return line.find(',') != std::string_view::npos && !has_decimal_commas(line) ? ',' : ' ';
}

std::vector<std::string_view> quoted_cells(std::string_view line, char separator) {
  std::vector<std::string_view> cells;
  bool is_quoted = false;
  for (size_t start = 0, i = 0; i <= line.size(); ++i) {
    if (i < line.size() && line[i] == '"') is_quoted = !is_quoted;
    if (i < line.size() && (is_quoted || (line[i] != separator && (separator != ' ' || line[i] != '\t'))))
      continue;
    std::string_view cell = trimmed(line.substr(start, i - start));
    if (cell.size() > 1 && cell.front() == '"' && cell.back() == '"')
      cell = trimmed(cell.substr(1, cell.size() - 2));
    cells.push_back(cell);
    start = i + 1;
  }
  return cells;
}

/// Perhaps with the tag of an edge after them.
bool holds_only_numbers(std::string_view cell) {
  const size_t space = cell.rfind(' ');
  if (space != std::string_view::npos && is_edge_tag(cell.substr(space + 1))) cell = cell.substr(0, space);
  return cell.find_first_not_of("0123456789+-.,eE ") == std::string_view::npos;
}

/// Makes two headings of "x cm y cm" or "x in m y in m". The lone m of "z r m" stays a column.
std::vector<std::string_view> with_units_joined(std::vector<std::string_view> words) {
  if (words.size() < 4 || is_digit(words.back().back())) return words;
  std::vector<std::string_view> joined;
  int count = 0;
  for (size_t i = 0; i < words.size(); ++i) {
    const std::string_view word = joined.emplace_back(words[i]);
    if (i + 1 == words.size() || !is_one_of(lower_case(word), "x y z r") || !find_unit(words[i + 1]))
      continue;
    i += words[i + 1] == "in" && i + 2 < words.size() && find_unit(words[i + 2]) ? 2 : 1;
    joined.back() = {word.data(), words[i].data() + words[i].size()};
    ++count;
  }
  return count > 1 ? joined : words;
}

std::vector<std::string_view> words_of(std::string_view line, Dialect dialect) {
  const bool has_separator = line.find(dialect.separator) != std::string_view::npos;
  if (dialect.separator != ' ' && has_separator) return quoted_cells(line, dialect.separator);
  // Between tabs, a heading or a label may hold spaces.
  const bool by_tabs = line.find('\t') != std::string_view::npos;
  std::vector<std::string_view> words;
  for (const std::string_view cell : quoted_cells(line, by_tabs ? '\t' : ' ')) {
    const bool is_numbers = by_tabs && holds_only_numbers(cell);
    for (const std::string_view word : is_numbers ? split(cell, " ") : std::vector{cell}) {
      const bool is_unit = !words.empty() && words.back().find_first_of("[(") == std::string_view::npos &&
                           word.size() > 2 && (word[0] == '[' || word[0] == '(') &&
                           word.find_first_of(kDigits) == std::string_view::npos;
      if (is_unit) words.back() = {words.back().data(), word.data() + word.size()};
      if (!is_unit && !word.empty()) words.push_back(word);
    }
  }
  return with_units_joined(std::move(words));
}

/// A quoted cell may hold line breaks; its row then takes several lines.
std::vector<std::string_view> rows_in(std::string_view text) {
  constexpr size_t kMostLinesOfCell = 8;
  const std::vector<std::string_view> lines = split(text, "\n");
  const auto is_odd = [](std::string_view line) { return std::ranges::count(line, '"') % 2 == 1; };
  const auto is_at = [](std::string_view line, size_t i) {
    return i >= line.size() || line.find_first_of(",;\t", i) == i;
  };
  std::vector<std::string_view> rows;
  for (auto line = lines.begin(); line != lines.end(); ++line) {
    rows.push_back(*line);
    if (!is_odd(*line) || line->starts_with('#') || !is_at(*line, line->rfind('"') - 1)) continue;
    const auto end = line + std::min<std::ptrdiff_t>(kMostLinesOfCell, lines.end() - line);
    const auto last = std::find_if(line + 1, end, is_odd);
    if (last == end || !is_at(*last, last->find('"') + 1)) continue;
    rows.back() = {line->data(), last->data() + last->size()};
    line = last;
  }
  return rows;
}

/// By the vote of the lines that look like rows of numbers.
Dialect dialect_of(const std::vector<std::string_view>& lines, std::optional<char> separator) {
  constexpr size_t kMostVoters = 2000;
  std::vector<std::string_view> voters;
  for (const std::string_view line : lines) {
    const bool is_numeric = 3 * std::ranges::count_if(line, is_digit) >
                            std::ranges::count_if(line, [](char c) { return c >= 'A'; });
    if (voters.size() < kMostVoters && is_numeric && !trimmed(line).starts_with('#'))
      voters.push_back(without_remark(line));
  }
  std::map<char, int> votes{{' ', 0}};
  for (const std::string_view line : voters) ++votes[separator_of(line)];
  Dialect dialect{std::ranges::max_element(votes, {}, [](const auto& vote) { return vote.second; })->first};
  dialect.separator = separator.value_or(dialect.separator);
  int commas = 0;
  for (const std::string_view line : voters) {
    for (const std::string_view word : words_of(line, dialect)) {
      const size_t mark = word.find_last_of(".,");
      if (mark != std::string_view::npos && parse_cell(word, word[mark] == ',').number)
        commas += word[mark] == ',' ? 1 : -1;
    }
  }
  dialect.decimal_comma = commas > 0;
  return dialect;
}

}  // namespace

bool is_one_of(std::string_view word, std::string_view list) {
  return std::ranges::count(split(list, " "), word) > 0;
}

bool is_edge_tag(std::string_view word) { return is_one_of(lower_case(word), "le le1 le2 te te1 te2"); }

bool Cell::is_failed_number() const {
  if (number || text.size() < 3) return false;
  const bool is_bracketed = text.front() == '(' && text.back() == ')';
  if (!is_bracketed && text.back() != '-') return starts_with_sheet_error(text);
  const std::string_view inner = text.substr(0, text.size() - 1).substr(is_bracketed ? 1 : 0);
  // (1) may be a name.
  const size_t mark = inner.find_last_of(".,");
  return mark != std::string_view::npos && parse_cell(inner, inner[mark] == ',').number;
}

Cell parse_cell(std::string_view text, bool decimal_comma) {
  Cell cell{text,
            decimal_comma && text.find('.') != std::string_view::npos ? std::nullopt : parse_number(text)};
  if (cell.number || text.find_first_of(kDigits) == std::string_view::npos) return cell;
  const size_t end = text.find_last_of("0123456789.") + 1;
  cell.unit = find_unit(trimmed(text.substr(end)));
  std::string word(cell.unit ? text.substr(0, end) : text);
  // Spreadsheets guard text with an apostrophe.
  if (word.starts_with('\'')) word.erase(0, 1);
  // Thousands are set apart only in front of a decimal mark, where no one could take them for one.
  const size_t mark = word.find(decimal_comma ? ',' : '.');
  for (size_t i = mark;
       i != std::string::npos && i > 4 &&
       std::string_view(decimal_comma ? ". '" : ", '").find(word[i - 4]) != std::string_view::npos;
       i -= 4)
    word.erase(i - 4, 1);
  if (decimal_comma && word.find('.') != std::string::npos) return {text};
  if (decimal_comma) std::ranges::replace(word, ',', '.');
  // Fortran's double precision.
  std::ranges::replace_if(
      word, [](char letter) { return letter == 'D' || letter == 'd'; }, 'e');
  cell.number = parse_number(word);
  return cell;
}

bool TableRow::is_comment() const {
  if (starts_with_sheet_error(text.substr(text.starts_with('"') ? 1 : 0))) return false;
  return text.starts_with('#') || text.starts_with('!') || text.starts_with("//") ||
         text.starts_with("\"#") || (text.starts_with('%') && number_count() < 2);
}

size_t TableRow::number_count() const {
  return std::ranges::count_if(cells, [](const Cell& cell) { return cell.number.has_value(); });
}

size_t TableRow::value_count() const {
  return std::ranges::count_if(cells,
                               [](const Cell& cell) { return cell.number || cell.is_failed_number(); });
}

std::vector<TableRow> split_table(std::string_view text, std::optional<char> separator) {
  const std::vector<std::string_view> lines = rows_in(text);
  size_t number = 1;
  const Dialect dialect = dialect_of(lines, separator);
  std::vector<TableRow> rows;
  for (const std::string_view line : lines) {
    TableRow row{number, trimmed(line)};
    number += 1 + std::ranges::count(line, '\n');
    const bool is_comment = row.is_comment();
    // A comment may be the header.
    std::string_view content =
        row.text.substr(is_comment ? std::min(row.text.find_first_not_of("#!/%"), row.text.size()) : 0);
    if (!is_comment) content = without_remark(content);
    std::vector<Cell>& cells = is_comment ? row.comment_cells : row.cells;
    for (const std::string_view word : words_of(trimmed(content), dialect))
      cells.push_back(parse_cell(word, dialect.decimal_comma));
    while (!cells.empty() && cells.back().text.empty()) cells.pop_back();
    rows.push_back(std::move(row));
  }
  return rows;
}

}  // namespace fairloft
