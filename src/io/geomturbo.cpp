#include "io/geomturbo.h"

#include <cmath>
#include <map>
#include <utility>

#include "io/curve_rows.h"
#include "io/text.h"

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
  for (const char* name : {"m", "mm", "cm", "in", "ft"}) {
    const Unit unit = find_unit(name).value_or(Unit{});
    if (std::abs(1000 * metres / unit.millimetres - 1) < 1e-9) return unit;
  }
  return std::nullopt;
}

/// Each curve belongs to the wall whose vertices name it, in their order.
void read_channel(GeomTurbo& machine, const std::vector<TableRow>& rows) {
  std::map<std::string, PointSet> curves;
  std::string name;
  PointFile* wall = nullptr;
  bool is_in_curve = false;
  for (const TableRow& row : rows) {
    const std::vector<std::string> words = words_in(row);
    if (starts_with_letter(row)) is_in_curve = words[0] == "zr";
    if (words[0] == "name") name = words[1];
    if (words[1] == "channel_curve")
      wall = words[2] == "hub" ? &machine.hub : (words[2] == "shroud" ? &machine.shroud : nullptr);
    if (words[0] == "vertex" && wall != nullptr) {
      wall->sections.resize(1);
      join(wall->sections.front(), std::exchange(curves[words[2]], {}));
    }
    if (!is_in_curve || starts_with_letter(row) || row.cells.size() < 2) continue;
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
    if (starts_with_letter(row)) {
      is_in_section = word == "xyz";
      if (is_in_section) sides.back().emplace_back();
    } else if (is_in_section && row.cells.size() > 1) {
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
  read_channel(machine, rows);
  std::optional<Unit> unit;
  for (size_t i = 0; i < rows.size();) {
    const std::vector<std::string> words = words_in(rows[i]);
    if (words[0] == "units") unit = unit_in_metres(parse_number(words[1]).value_or(Number{}).value);
    if (words[0] == "number_of_blades" || words[0] == "periodicity")
      machine.blade_count = parse_count(words[1]);
    if (words[0] == "ni_begin" && words[1] == "nirow" && !machine.blades.empty()) {
      machine.blades.front().notes.emplace_back("read the first row of blades alone");
      break;
    }
    i = is_side(rows[i])
            ? read_geomturbo_blade(machine.blades.emplace_back(PointFile{.name = source.name, .unit = unit}),
                                   rows, i)
            : i + 1;
  }
  if (machine.blades.empty())
    throw Error(source.name + ": it has no blade with a suction and a pressure side");
  return machine;
}

}  // namespace fairloft
