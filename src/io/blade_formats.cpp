#include "io/blade_formats.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <utility>

#include "geometry/vector.h"
#include "io/text.h"

namespace fairloft {
namespace {

/// Gathers sections, and the digits of their numbers.
class Gatherer {
 public:
  explicit Gatherer(PointFile& file) : file_(file) {}

  /// `cells` names the cells that hold x, y and z.
  void add(PointSet& section, const TableRow& row, std::array<size_t, 3> cells = {0, 1, 2}) {
    if (row.cells.size() != 3 || row.number_count() != 3) {
      throw error_at(file_, row.line,
                     fmt::format("\"{}\" should be a point of three numbers", printable(row.text, 60)));
    }
    for (size_t k = 0; k < 3; ++k) numbers_[k].push_back(row.cells[cells[k]].number.value_or(Number{}));
    section.points.push_back({numbers_[0].back().value, numbers_[1].back().value, numbers_[2].back().value});
    section.lines.push_back(row.line);
  }

  void finish(const char* format) {
    std::erase_if(file_.sections, [](const PointSet& section) { return section.points.empty(); });
    if (file_.sections.empty())
      throw Error(fmt::format("{}: it is a {} file, but holds no points", file_.name, format));
    file_.format = format;
    file_.dimension = 3;
    file_.rounding = rounding_error(numbers_) * std::sqrt(3);
  }

 private:
  PointFile& file_;
  std::array<std::vector<Number>, 3> numbers_;
};

std::string first_word(const TableRow& row) {
  return row.cells.empty() ? "" : lower_case(split(row.cells.front().text, " \t").front());
}

bool starts_with_letter(const TableRow& row) {
  return !row.cells.empty() && first_word(row) >= "a" && first_word(row) != "nan" && first_word(row) != "inf";
}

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

/// Continues a section by a curve that starts or ends where the section ends.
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

void read_creo(PointFile& file, const std::vector<TableRow>& rows) {
  Gatherer gatherer(file);
  PointSet curve;
  file.sections.emplace_back();
  for (TableRow row : rows) {
    if (starts_with_letter(row)) {
      join(file.sections.back(), std::exchange(curve, {}));
      if (lower_case(row.text).find("section") != std::string::npos) file.sections.emplace_back();
    } else if (!row.cells.empty()) {
      // A point may start with its number.
      if (row.cells.size() == 4) row.cells.erase(row.cells.begin());
      gatherer.add(curve, row);
    }
  }
  join(file.sections.back(), curve);
  gatherer.finish("Creo curve");
}

void read_openprop(PointFile& file, const std::vector<TableRow>& rows) {
  Gatherer gatherer(file);
  bool is_section = false;
  for (const TableRow& row : rows) {
    if (starts_with_letter(row)) {
      is_section = first_word(row).starts_with("sectioncurve");
      if (is_section) file.sections.emplace_back();
    } else if (is_section && !row.cells.empty()) {
      gatherer.add(file.sections.back(), row);
    }
  }
  file.notes.emplace_back("read the section curves alone, not the guide, root and tip curves");
  gatherer.finish("OpenProp");
}

/// Each row starts with its z. Without 3d=true, a new z starts a new curve.
void read_spaceclaim(PointFile& file, const std::vector<TableRow>& rows) {
  Gatherer gatherer(file);
  const bool is_3d =
      std::ranges::any_of(rows, [](const TableRow& row) { return lower_case(row.text) == "3d=true"; });
  file.sections.emplace_back();
  for (const TableRow& row : rows) {
    const std::vector<Point3>& points = file.sections.back().points;
    const bool has_new_height = !is_3d && !points.empty() && row.number_count() == 3 &&
                                row.cells[0].number.value_or(Number{}).value != points.back().z;
    if (row.text.empty() || has_new_height) file.sections.emplace_back();
    if (!row.cells.empty() && row.text.find('=') == std::string_view::npos)
      gatherer.add(file.sections.back(), row, {1, 2, 0});
  }
  if (is_3d) file.notes.emplace_back("took the columns as z, x and y; --columns x,y,z overrides that");
  gatherer.finish("SpaceClaim point curve");
}

int count_in(std::string_view text) {
  return static_cast<int>(std::clamp(parse_number(text).value_or(Number{}).value, 0.0, 1e6));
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
    if (words[0] == "number_of_blades" || words[0] == "periodicity") machine.blade_count = count_in(words[1]);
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

bool read_blade_format(PointFile& file, const std::vector<TableRow>& rows) {
  const auto has = [&](std::string_view start) {
    constexpr size_t kHead = 12;
    return std::any_of(rows.begin(), rows.begin() + std::min(rows.size(), kHead),
                       [&](const TableRow& row) { return lower_case(row.text).starts_with(start); });
  };
  if (has("geometry turbo")) {
    const GeomTurbo machine = read_geomturbo(file, rows);
    file = machine.blades.front();
    if (machine.blades.size() > 1) file.notes.emplace_back("read the first blade alone");
  } else if (has("begin section") || has("begin curve")) {
    read_creo(file, rows);
  } else if (has("sectioncurve")) {
    read_openprop(file, rows);
  } else if (has("3d=") || has("polyline=") || has("fit=")) {
    read_spaceclaim(file, rows);
  }
  return !file.format.empty();
}

std::optional<TurboGridInfo> read_turbogrid_info(std::string_view text) {
  constexpr size_t kLongest = 1U << 16U;
  TurboGridInfo info;
  for (const std::string_view line : split(text.substr(0, kLongest), "\n")) {
    const size_t colon = line.find(':');
    if (colon == std::string_view::npos) continue;
    const std::string key = lower_case(trimmed(line.substr(0, colon)));
    const std::string value(trimmed(line.substr(colon + 1)));
    if (key == "geometry units") info.unit = find_unit(value);
    if (key.ends_with(" data file")) info.all.push_back(value);
    if (key == "profile data file") info.profile = value;
    if (key == "hub data file") info.hub = value;
    if (key == "shroud data file") info.shroud = value;
    if (key == "axis of rotation") info.axis = value;
    if (key == "number of blade sets") info.blade_sets = count_in(value);
    if (key == "number of blades per set") info.blades_in_set = std::max(count_in(value), 1);
  }
  return info.profile.empty() ? std::nullopt : std::optional(info);
}

}  // namespace fairloft
