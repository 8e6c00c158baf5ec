#include "io/profile/geomturbo.h"

#include <fmt/core.h>

#include <cmath>
#include <map>
#include <utility>

#include "io/profile/curve_rows.h"
#include "io/text/text.h"

namespace fairloft {
namespace {

bool is_side(const TableRow& row) { return first_word(row) == "suction" || first_word(row) == "pressure"; }

/// The first three, in lower case.
std::vector<std::string> words_in(const TableRow& row) {
  std::vector<std::string> words;
  for (const std::string_view word : split(row.text, " \t")) {
    if (!word.empty()) words.push_back(lower_case(word));
  }
  words.resize(3);
  return words;
}

/// The unit of which one is so many metres.
std::optional<Unit> unit_in_metres(double metres) {
  for (const char* name : {"m", "mm", "cm", "in", "ft", "um", "dm"}) {
    const Unit unit = find_unit(name).value_or(Unit{});
    if (std::abs(1000 * metres / unit.millimetres - 1) < 1e-9) return unit;
  }
  return std::nullopt;
}

/// A file's head may give its unit by name and in metres, and each blade in metres again.
struct StatedScale {
  std::optional<double> named;
  std::optional<double> factor;
  std::optional<double> of_blade;

  void read(const PointFile& file, const TableRow& row, const std::vector<std::string>& words) {
    if (words[0] != "units" && words[0] != "units-factor") return;
    const std::optional<Number> number = parse_number(words[1]);
    if (const std::optional<Unit> unit = find_unit(words[1])) {
      named = unit->millimetres / 1000;
    } else if (number && number->value > 0) {
      (words[0] == "units" ? of_blade : factor) = number->value;
    } else if (number || words[0] != "units") {
      throw error_at(file, row.line, "the unit must be a number of metres above zero");
    }
  }

  [[nodiscard]] std::optional<double> metres() const {
    if (named) return named;
    return factor ? factor : of_blade;
  }

  /// A unit without a name becomes metres.
  void apply(PointFile& file) const {
    const std::optional<double> size = metres();
    if (!size) return;
    file.unit = unit_in_metres(*size);
    if (file.unit) return;
    file.unit = find_unit("m");
    file.rounding *= *size;
    for (PointSet& section : file.sections) {
      for (Point3& point : section.points) point = *size * point;
    }
  }

  void note_conflict(PointFile& file) const {
    const double size = metres().value_or(1);
    for (const double other : {factor.value_or(size), of_blade == 1 ? size : of_blade.value_or(size)}) {
      if (std::abs(other / size - 1) < 1e-6) continue;
      file.notes.push_back(
          fmt::format("it gives its unit as {} m and as {} m; the first was used, and --units sets another",
                      size, other));
    }
  }
};

/// The count above each list of points tells if one of them was lost.
void check_counts(const PointFile& file, const std::vector<TableRow>& rows) {
  for (size_t i = 0; i + 1 < rows.size(); ++i) {
    const std::string word = first_word(rows[i]);
    if ((word != "xyz" && word != "zr") || rows[i + 1].cells.size() != 1) continue;
    const int stated = parse_count(rows[i + 1].cells[0].text);
    int count = 0;
    size_t end = i + 2;
    for (; end < rows.size() && !is_keyword_row(rows[end]); ++end) count += rows[end].cells.empty() ? 0 : 1;
    if (count >= stated) continue;
    throw error_at(
        file, rows[std::min(end, rows.size() - 1)].line,
        fmt::format("the points end here after {}, but line {} announces {}; correct one or the other", count,
                    rows[i + 1].line, stated));
  }
}

/// Each curve belongs to the wall whose vertices name it, in their order.
void read_channel(GeomTurbo& machine, const std::vector<TableRow>& rows) {
  std::map<std::string, PointSet> curves;
  std::string name;
  PointFile* wall = nullptr;
  bool is_in_curve = false;
  for (const TableRow& row : rows) {
    const std::vector<std::string> words = words_in(row);
    if (is_keyword_row(row)) is_in_curve = words[0] == "zr";
    if (words[0] == "name") name = words[1];
    if (words[1] == "channel_curve")
      wall = words[2] == "hub" ? &machine.hub : (words[2] == "shroud" ? &machine.shroud : nullptr);
    if (words[0] == "vertex" && wall != nullptr) {
      wall->sections.resize(1);
      join(wall->sections.front(), std::exchange(curves[words[2]], {}));
    }
    if (!is_in_curve || is_keyword_row(row) || row.cells.size() < 2) continue;
    if (row.number_count() != 2)
      throw error_at(machine.hub, row.line, "a point of the channel should be two numbers");
    curves[name].points.push_back(
        {row.cells[0].number.value_or(Number{}).value, row.cells[1].number.value_or(Number{}).value});
    curves[name].lines.push_back(row.line);
  }
}

/// Its sections, each from its suction side and its pressure side. Returns the row after it.
size_t read_geomturbo_blade(PointFile& file, const std::vector<TableRow>& rows, size_t first) {
  Gatherer gatherer(file);
  std::vector<std::vector<PointSet>> sides;
  bool is_in_section = false;
  size_t i = first;
  for (; i < rows.size(); ++i) {
    const TableRow& row = rows[i];
    const std::string word = first_word(row);
    if (sides.size() == 2 && (is_side(row) || word == "ni_end")) break;
    if (is_side(row)) sides.emplace_back();
    if (word == "rthz" || word == "zrth")
      throw error_at(file, row.line, "only blade sections in XYZ can be read; export them so");
    if (is_keyword_row(row)) {
      is_in_section = word == "xyz";
      if (is_in_section) sides.back().emplace_back();
    } else if (is_in_section && !row.cells.empty() &&
               (row.cells.size() > 1 || !sides.back().back().points.empty())) {
      gatherer.add(sides.back().back(), row);
    }
  }
  if (sides.size() < 2 || sides[0].size() != sides[1].size())
    throw Error(file.name + ": its suction and pressure sides must have the same number of sections");
  file.sections = sides[0];
  for (size_t j = 0; j < file.sections.size(); ++j) join(file.sections[j], sides[1][j]);
  gatherer.finish("NUMECA geomTurbo");
  return i;
}

}  // namespace

GeomTurbo read_geomturbo(const PointFile& source, const std::vector<TableRow>& rows) {
  GeomTurbo machine{{source.name}, {source.name}};
  check_counts(source, rows);
  read_channel(machine, rows);
  StatedScale scale;
  for (size_t i = 0; i < rows.size();) {
    const std::vector<std::string> words = words_in(rows[i]);
    scale.read(source, rows[i], words);
    if (words[0] == "number_of_blades" || words[0] == "periodicity")
      machine.blade_count = parse_count(words[1]);
    if (words[0] == "ni_begin" && words[1] == "nirow" && !machine.blades.empty()) {
      machine.blades.front().notes.emplace_back("read the first row of blades alone");
      break;
    }
    i = is_side(rows[i])
            ? read_geomturbo_blade(machine.blades.emplace_back(PointFile{.name = source.name}), rows, i)
            : i + 1;
  }
  if (machine.blades.empty())
    throw Error(source.name + ": it has no blade with a suction and a pressure side");
  scale.apply(machine.hub);
  scale.apply(machine.shroud);
  for (PointFile& blade : machine.blades) scale.apply(blade);
  scale.note_conflict(machine.blades.front());
  return machine;
}

}  // namespace fairloft
