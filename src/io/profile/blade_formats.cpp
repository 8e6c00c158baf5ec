#include "io/profile/blade_formats.h"

#include <algorithm>
#include <utility>

#include "geometry/vector.h"
#include "io/profile/curve_rows.h"
#include "io/profile/geomturbo.h"
#include "io/table/remarks.h"
#include "io/text/text.h"

namespace fairloft {
namespace {

/// The curves as one set of points. Two points are a straight line, which only their breaks can keep so.
PointSet creo_section(const std::vector<PointSet>& curves) {
  constexpr int kSides = 4;
  const auto is_line = [](const PointSet& curve) { return curve.points.size() == 2; };
  const bool has_lines = curves.size() > 1 && std::ranges::any_of(curves, is_line);
  PointSet section;
  Drawn drawn{.closure = Closure::kOpen};
  std::vector<size_t> breaks;
  for (PointSet curve : curves) {
    const bool is_filled = has_lines && is_line(curve);
    for (int k = 1; k < kSides && is_filled; ++k) {
      const Point3 point = mix(curve.points.front(), curve.points.back(), static_cast<double>(k) / kSides);
      curve.points.insert(curve.points.end() - 1, point);
      curve.lines.push_back(curve.lines.back());
    }
    if (!section.points.empty()) breaks.push_back(section.points.size() - 1);
    join(section, std::move(curve));
    for (size_t k = kSides; k > 1 && is_filled; --k) drawn.fillers.push_back(section.points.size() - k);
  }
  if (!has_lines) return section;
  if (norm(section.points.back() - section.points.front()) == 0) {
    drawn.closure = Closure::kClosed;
    breaks.insert(breaks.begin(), 0);
  }
  drawn.breaks = breaks;
  section.drawn = drawn;
  return section;
}

/// A datum curve has a section for each segment. They are one curve if each starts where the last ended.
void join_if_chained(std::vector<std::vector<PointSet>>& sections) {
  std::vector<PointSet> chain;
  for (const std::vector<PointSet>& curves : sections) {
    if (!chain.empty()) {
      const Point3 end = chain.back().points.back();
      if (norm(end - curves.front().points.front()) > 0 || norm(end - chain.front().points.front()) == 0)
        return;
    }
    chain.insert(chain.end(), curves.begin(), curves.end());
  }
  sections.assign(1, chain);
}

void read_creo(PointFile& file, const std::vector<TableRow>& rows) {
  Gatherer gatherer(file);
  std::vector<std::vector<PointSet>> sections;
  bool starts_section = true;
  PointSet curve;
  const auto end_curve = [&] {
    if (curve.points.empty()) return;
    if (std::exchange(starts_section, false)) sections.emplace_back();
    sections.back().push_back(std::exchange(curve, {}));
  };
  for (TableRow row : rows) {
    if (is_keyword_row(row)) {
      end_curve();
      starts_section = starts_section || lower_case(row.text).find("section") != std::string::npos;
    } else if (!row.cells.empty()) {
      // A point may start with its number.
      if (row.cells.size() == 4) row.cells.erase(row.cells.begin());
      gatherer.add(curve, row);
    }
  }
  end_curve();
  join_if_chained(sections);
  for (const std::vector<PointSet>& curves : sections) file.sections.push_back(creo_section(curves));
  gatherer.finish("Creo curve");
}

void read_openprop(PointFile& file, const std::vector<TableRow>& rows) {
  Gatherer gatherer(file);
  bool is_section = false;
  for (const TableRow& row : rows) {
    if (is_keyword_row(row)) {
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
    return true;
  }
  if (has("begin section") || has("begin curve")) {
    read_creo(file, rows);
  } else if (has("sectioncurve")) {
    read_openprop(file, rows);
  } else if (has("3d=") || has("polyline=") || has("fit=")) {
    read_spaceclaim(file, rows);
  }
  if (file.format.empty()) return false;
  for (const TableRow& row : rows) {
    if (row.number_count() < 3) read_remarks(file, row);
    for (const Cell& cell : row.cells) set_unit(file, row, cell.unit);
  }
  for (const TableRow& row : rows) {
    if (row.number_count() < 3) read_title_unit(file, row);
  }
  return true;
}

}  // namespace fairloft
