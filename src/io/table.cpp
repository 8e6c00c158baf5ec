#include "io/table.h"

#include <algorithm>
#include <map>

#include "io/text.h"

namespace fairloft {
namespace {

constexpr std::string_view kDigits = "0123456789";

struct Dialect {
  /// A space stands for any run of spaces and tabs.
  char separator = ' ';
  bool decimal_comma = false;
};

bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }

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

std::vector<std::string_view> words_of(std::string_view line, Dialect dialect) {
  const bool has_separator = line.find(dialect.separator) != std::string_view::npos;
  if (dialect.separator != ' ' && has_separator) return quoted_cells(line, dialect.separator);
  // Between tabs, a heading or a label may hold spaces.
  const bool by_tabs = line.find('\t') != std::string_view::npos;
  std::vector<std::string_view> words;
  for (const std::string_view cell : quoted_cells(line, by_tabs ? '\t' : ' ')) {
    const bool is_numbers = by_tabs && cell.find_first_not_of("0123456789+-.,eE ") == std::string_view::npos;
    for (const std::string_view word : is_numbers ? split(cell, " ") : std::vector{cell}) {
      const bool is_unit = !words.empty() && words.back().find_first_of("[(") == std::string_view::npos &&
                           word.size() > 2 && (word[0] == '[' || word[0] == '(') &&
                           word.find_first_of(kDigits) == std::string_view::npos;
      if (is_unit) words.back() = {words.back().data(), word.data() + word.size()};
      if (!is_unit && !word.empty()) words.push_back(word);
    }
  }
  return words;
}

/// By the vote of the lines that look like rows of numbers.
Dialect dialect_of(const std::vector<std::string_view>& lines) {
  constexpr size_t kMostVoters = 2000;
  std::vector<std::string_view> voters;
  for (const std::string_view line : lines) {
    const bool is_numeric = 3 * std::ranges::count_if(line, is_digit) >
                            std::ranges::count_if(line, [](char c) { return c >= 'A'; });
    if (voters.size() < kMostVoters && is_numeric && !line.starts_with('#'))
      voters.push_back(line.substr(0, line.find('#')));
  }
  std::map<char, int> votes{{' ', 0}};
  for (const std::string_view line : voters) ++votes[separator_of(line)];
  Dialect dialect{std::ranges::max_element(votes, {}, [](const auto& vote) { return vote.second; })->first};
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
  return text.starts_with('#') || text.starts_with('!') || text.starts_with("//") ||
         text.starts_with("\"#") || (text.starts_with('%') && number_count() < 2);
}

size_t TableRow::number_count() const {
  return std::ranges::count_if(cells, [](const Cell& cell) { return cell.number.has_value(); });
}

std::vector<TableRow> split_table(std::string_view text) {
  const std::vector<std::string_view> lines = split(text, "\n");
  const Dialect dialect = dialect_of(lines);
  std::vector<TableRow> rows;
  for (const std::string_view line : lines) {
    TableRow row{rows.size() + 1, trimmed(line)};
    const bool is_comment = row.is_comment();
    // A comment may be the header.
    std::string_view content =
        row.text.substr(is_comment ? std::min(row.text.find_first_not_of("#!/%"), row.text.size()) : 0);
    if (!is_comment)
      content =
          content.substr(0, std::min(content.find(" #"), std::min(content.find("\t#"), content.find(" !"))));
    std::vector<Cell>& cells = is_comment ? row.comment_cells : row.cells;
    for (const std::string_view word : words_of(trimmed(content), dialect))
      cells.push_back(parse_cell(word, dialect.decimal_comma));
    while (!cells.empty() && cells.back().text.empty()) cells.pop_back();
    rows.push_back(std::move(row));
  }
  return rows;
}

}  // namespace fairloft
