#include "io/point_file.h"

#include <fmt/core.h>

#include "curve/analysis/scatter.h"
#include "geometry/polygon.h"
#include "io/cloud/mesh_formats.h"
#include "io/drawing/dxf_binary.h"
#include "io/drawing/dxf_points.h"
#include "io/profile/airfoil.h"
#include "io/profile/blade_formats.h"
#include "io/profile/turbogrid.h"
#include "io/table/point_table.h"
#include "io/table/workbook.h"
#include "io/text/decode.h"
#include "io/text/files.h"
#include "io/text/limits.h"
#include "io/text/text.h"

namespace fairloft {
namespace {

namespace fs = std::filesystem;

/// A table with very few digits for its size was typed by hand, and is meant more exactly than that.
void cap_rounding(PointFile& file) {
  double size = 0;
  for (const PointSet& section : file.sections) size = std::max(size, extent(section.points));
  file.rounding = file.stated_tolerance.value_or(std::min(file.rounding, kMostOwnTolerance * size));
}

/// Formats whose numbers would pass for a table's.
void refuse_other_formats(std::string_view bytes) {
  if (is_ply(bytes) || is_stl(bytes))
    throw Error("it is a mesh file, whose points have no order; 'fairloft slice' cuts it into sections");
  if (const std::string_view format = cad_format_of(bytes); !format.empty())
    throw Error(fmt::format("it is a {} file, which holds no points; 'fairloft slice' cuts it into sections",
                            format));
  if (is_dwg(bytes)) throw Error("it is a DWG drawing; save it as DXF");
  if (bytes.size() > kMostFileBytes)
    throw Error(fmt::format("it is over the limit of {} MB", kMostFileBytes >> 20U));
}

std::string text_of(PointFile& file, std::string_view bytes, std::string& container) {
  try {
    refuse_other_formats(bytes);
    std::string text;
    if (is_xlsx(bytes) || is_xls(bytes)) {
      const Worksheet sheet = is_xlsx(bytes) ? read_xlsx(bytes) : read_xls(bytes);
      container = fmt::format(" in the sheet \"{}\"", printable(sheet.name));
      if (sheet.sheets_with_numbers > 1)
        file.notes.push_back("several sheets hold numbers; read those" + container);
      for (const std::string& name : sheet.hidden) {
        if (sheet.sheets_with_numbers == 0) {
          throw Error(fmt::format("no visible sheet holds points; if the hidden sheet \"{}\" does, unhide it",
                                  printable(name)));
        }
        file.notes.push_back(fmt::format("left out the hidden sheet \"{}\"", printable(name)));
      }
      text = decoded(sheet.text);
    } else {
      text = is_binary_dxf(bytes) ? decoded(text_of_binary_dxf(bytes)) : decoded(bytes);
    }

    size_t cells = 0;
    for (size_t i = 1; i < text.size(); ++i)
      cells +=
          text[i] == ',' || text[i] == ';' || text[i] == '|' || (text[i] <= ' ' && text[i - 1] > ' ') ? 1 : 0;
    if (static_cast<size_t>(std::ranges::count(text, '\n')) > kMostLines || cells > kMostCells) {
      throw Error(
          fmt::format("it is over the limit of {} lines or {} cells; thin it out", kMostLines, kMostCells));
    }
    return text;
  } catch (const Error& error) {
    throw Error(file.name + ": " + error.what());
  }
}

void check_sections(const PointFile& file, const ReadOptions& options) {
  if (file.sections.size() > kMostSections)
    throw Error(fmt::format("{}: it has over the limit of {} sections", file.name, kMostSections));
  for (const PointSet& section : file.sections) {
    const bool is_end = &section == &file.sections.front() || &section == &file.sections.back();
    if (extent(section.points) == 0 && !(is_end && options.may_end_in_points))
      throw error_at(file, section.lines.front(), "only one point here; a curve needs at least two");
    if (section.points.size() > kMostCurvePoints) {
      throw error_at(file, section.lines[kMostCurvePoints],
                     fmt::format("a curve may have {} points at most; thin it out", kMostCurvePoints));
    }
  }
}

}  // namespace

std::vector<Point3> PointFile::all_points() const {
  std::vector<Point3> points;
  for (const PointSet& section : sections)
    points.insert(points.end(), section.points.begin(), section.points.end());
  return points;
}

std::string_view cad_format_of(std::string_view bytes) {
  constexpr std::string_view kFirstCard = "S      1";
  if (bytes.substr(0, 40).find("ISO-10303") != std::string_view::npos) return "STEP";
  std::string card(bytes.substr(std::min<size_t>(bytes.size(), 72), kFirstCard.size()));
  std::ranges::replace(card, '0', ' ');
  return card == kFirstCard ? "IGES" : "";
}

Error error_at(const PointFile& file, size_t line, std::string_view message) {
  return Error(fmt::format("{}, line {}: {}", file.name, line, message));
}

PointFile read_point_file(const fs::path& path, const ReadOptions& options) {
  const std::string extension = extension_of(path);
  const std::optional<TurboGridInfo> info = extension == "inf" ? turbogrid_info_in(path) : std::nullopt;
  const fs::path source = info ? turbogrid_path(path, info->profile) : path;
  PointFile file =
      parse_point_file(read_bytes(source), path == "-" ? "standard input" : source.string(), options);
  file.path = source;
  if (info)
    std::tie(file.unit, file.format) = std::pair(file.unit ? file.unit : info->unit, "TurboGrid profile");
  if (!file.unit && (extension == "curve" || extension == "crv")) take_unit_from_info(file, path);
  return file;
}

PointFile parse_point_file(std::string_view bytes, const std::string& name, const ReadOptions& options) {
  PointFile file;
  file.name = printable(name, name.size());
  std::string container;
  const std::string text = text_of(file, bytes, container);
  if (is_dxf(text)) {
    read_dxf_points(file, text);
  } else if (std::vector<TableRow> rows =
                 split_table(text, container.empty() ? std::nullopt : std::optional(';'));
             !options.columns.empty() || !read_blade_format(file, rows)) {
    const std::string airfoil = options.columns.empty() ? prepare_airfoil(file, rows) : "";
    read_point_table(file, rows, options);
    recognise_airfoil(file, airfoil);
  }
  file.format += container;
  std::ranges::sort(file.skipped_lines);
  if (!options.is_cloud) check_sections(file, options);
  cap_rounding(file);
  return file;
}

}  // namespace fairloft
