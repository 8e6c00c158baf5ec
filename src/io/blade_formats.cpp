#include "io/blade_formats.h"

#include <algorithm>
#include <utility>

#include "io/curve_rows.h"
#include "io/geomturbo.h"
#include "io/text.h"

namespace fairloft {
namespace {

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

}  // namespace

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

}  // namespace fairloft
