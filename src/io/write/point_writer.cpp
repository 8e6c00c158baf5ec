#include "io/write/point_writer.h"

#include <fmt/core.h>

#include <set>
#include <utility>

#include "fairloft/error.h"
#include "geometry/polygon.h"
#include "io/text/text.h"

namespace fairloft {
namespace {

std::string rows_of(const PointSeries& series, const std::vector<Point3>& points, char separator,
                    std::string_view suffix = "") {
  std::string text;
  // Adding zero turns -0 into 0. A change of unit blurs the last digit, so that is left off.
  const auto in_unit = [&](double length) {
    return series.unit.millimetres == 1 ? fmt::format("{}", length + 0.0)
                                        : fmt::format("{:.15g}", length / series.unit.millimetres + 0.0);
  };
  for (const Point3& point : points) {
    text += fmt::format("{0}{3}{1}{2}{3}", in_unit(point.x), separator, in_unit(point.y), suffix);
    text += series.dimension > 2 ? fmt::format("{}{}{}\n", separator, in_unit(point.z), suffix) : "\n";
  }
  return text;
}

/// Parted by spaces, so that the line is one cell of a CSV file.
std::string numbers_text(const std::vector<size_t>& indices, size_t count) {
  std::string text;
  for (const size_t index : std::set(indices.begin(), indices.end())) text += fmt::format("{} ", index + 1);
  return indices.empty() ? "none" : fmt::format("{}of {}", text, count);
}

std::string structure_remarks(const Structure& structure, size_t sections) {
  std::string text;
  if (structure.closure != Closure::kAuto)
    text += fmt::format("# Loft closure: {}\n", structure.closure == Closure::kClosed ? "closed" : "open");
  if (structure.kinks) text += fmt::format("# Loft kinks: {}\n", numbers_text(*structure.kinks, sections));
  if (structure.is_numbered) text += "# Loft points: matched\n";
  return structure.straight ? text + "# Loft span: straight\n" : text;
}

std::string sections_text(const PointSeries& series, char separator, const Structure& structure = {}) {
  std::string text = structure_remarks(structure, series.sections.size());
  for (size_t j = 0; j < series.sections.size(); ++j) {
    if (series.sections.size() > 1) text += fmt::format("# section {}\n", j + 1);
    if (const std::optional<std::vector<size_t>> corners = structure.corners_of(j))
      text += fmt::format("# Loft corners: {}\n", numbers_text(*corners, series.sections[j].size()));
    text += rows_of(series, series.sections[j], separator);
  }
  return text;
}

/// For the end of a remark, in formats that have no field for it.
std::string unit_remark(const PointSeries& series) {
  return series.unit.millimetres == 1 ? "" : fmt::format(", units: {}", series.unit.name);
}

PointSeries in_space(PointSeries series) {
  series.dimension = 3;
  return series;
}

}  // namespace

std::vector<std::vector<Point3>> smooth_runs(const PointSeries& series, size_t section) {
  const std::vector<Point3>& points = series.sections[section];
  std::vector<std::vector<Point3>> runs;
  auto start = points.begin();
  for (size_t k = 0; section < series.corners.size() && k < series.corners[section].size(); ++k) {
    const auto corner = points.begin() + static_cast<std::ptrdiff_t>(series.corners[section][k].index);
    if (corner > start) runs.emplace_back(std::exchange(start, corner), corner + 1);
  }
  runs.emplace_back(start, points.end());
  return runs;
}

std::string remarks_of(const PointSeries& series) {
  if (series.tolerance == 0)
    return series.unit.millimetres == 1 ? "" : fmt::format("# Units: {}\n", series.unit.name);
  return fmt::format("# Units: {}\n# Point tolerance: {:.3g}\n", series.unit.name,
                     series.tolerance / series.unit.millimetres);
}

std::string txt_of(const PointSeries& series) {
  return remarks_of(series) + sections_text(series, ' ', series.structure);
}

std::string csv_of(const PointSeries& series) {
  const std::string_view unit = series.unit.name;
  return fmt::format("x_{0},y_{0}{1}\n", unit, series.dimension > 2 ? fmt::format(",z_{}", unit) : "") +
         (series.tolerance == 0 ? "" : remarks_of(series)) + sections_text(series, ',', series.structure);
}

std::string dat_of(const PointSeries& series) {
  const bool is_unit_chord =
      series.dimension == 2 && std::ranges::all_of(series.sections, [&](const auto& section) {
        return std::ranges::all_of(section,
                                   [&](Point3 point) { return norm(point) < 2 * series.unit.millimetres; });
      });
  // A title that starts with numbers would be read as a point, and one that starts with # as a comment.
  const std::string title = printable(series.title);
  const bool starts_with_word = !title.empty() && static_cast<unsigned char>(title.front()) >= 'A';
  std::string text =
      fmt::format("{}{} (fair curve{})\n", starts_with_word ? "" : "Curve ", title,
                  is_unit_chord ? unit_remark(series) : fmt::format(", units: {}", series.unit.name));
  if (!is_unit_chord) return text + sections_text(series, ' ');
  for (size_t j = 0; j < series.sections.size(); ++j)
    text += (j > 0 ? "999.0 999.0\n" : "") + rows_of(series, series.sections[j], ' ');
  return text;
}

std::string sldcrv_of(const PointSeries& series) {
  if (series.sections.size() > 1) throw Error("this format holds one curve; write several as .ibl or .txt");
  return rows_of(in_space(series), series.sections.at(0), '\t', series.unit.name);
}

std::string ibl_of(const PointSeries& series) {
  const PointSeries spatial = in_space(series);
  std::string text = "Open Arclength\n";
  size_t count = 0;
  for (size_t j = 0; j < series.sections.size(); ++j) {
    const std::vector<std::vector<Point3>> runs = smooth_runs(series, j);
    for (size_t k = 0; k < runs.size(); ++k) {
      // A blend has several curves in a section, and a datum curve a section for each.
      if (k == 0 || series.sections.size() == 1)
        text += fmt::format("Begin section ! {}{}\n", ++count, unit_remark(series));
      text += "Begin curve\n" + rows_of(spatial, runs[k], ' ');
    }
  }
  return text;
}

std::string turbogrid_of(const PointSeries& series) {
  const PointSeries spatial = in_space(series);
  std::string text;
  for (size_t j = 0; j < series.sections.size(); ++j)
    text += fmt::format("# Profile {}{}\n", j + 1, unit_remark(series)) +
            rows_of(spatial, series.sections[j], ' ');
  return text;
}

}  // namespace fairloft
