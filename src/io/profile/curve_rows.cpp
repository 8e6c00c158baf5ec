#include "io/profile/curve_rows.h"

#include <fmt/core.h>
#include <algorithm>

#include "geometry/vector.h"
#include "io/text/text.h"

namespace fairloft {

void Gatherer::add(PointSet& section, const TableRow& row, std::array<size_t, 3> cells) {
  if (row.cells.size() != 3 || row.number_count() != 3) {
    throw error_at(file_, row.line,
                   fmt::format("\"{}\" should be a point of three numbers", printable(row.text, 60)));
  }
  for (size_t k = 0; k < 3; ++k) numbers_[k].push_back(row.cells[cells[k]].number.value_or(Number{}));
  section.points.push_back({numbers_[0].back().value, numbers_[1].back().value, numbers_[2].back().value});
  section.lines.push_back(row.line);
}

void Gatherer::finish(const char* format) {
  std::erase_if(file_.sections, [](const PointSet& section) { return section.points.empty(); });
  if (file_.sections.empty())
    throw Error(fmt::format("{}: it is a {} file, but holds no points", file_.name, format));
  file_.format = format;
  file_.dimension = 3;
  file_.rounding = rounding_error(numbers_) * std::sqrt(3);
}

std::string first_word(const TableRow& row) {
  return row.cells.empty() ? "" : lower_case(split(row.cells.front().text, " \t").front());
}

bool is_keyword_row(const TableRow& row) {
  if (row.number_count() > 1 && first_word(row).find('_') == std::string::npos) return false;
  return !row.cells.empty() && first_word(row) >= "a" && first_word(row) != "nan" && first_word(row) != "inf";
}

void join(PointSet& section, PointSet more) {
  if (more.points.empty()) return;
  if (!section.points.empty() &&
      norm(more.points.back() - section.points.back()) < norm(more.points.front() - section.points.back())) {
    std::ranges::reverse(more.points);
    std::ranges::reverse(more.lines);
  }
  const int shared =
      !section.points.empty() && norm(more.points.front() - section.points.back()) == 0 ? 1 : 0;
  section.points.insert(section.points.end(), more.points.begin() + shared, more.points.end());
  section.lines.insert(section.lines.end(), more.lines.begin() + shared, more.lines.end());
}

}  // namespace fairloft
