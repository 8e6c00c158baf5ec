#include "report/summary.h"

#include <fmt/core.h>

#include <algorithm>

#include "curve/contour.h"

namespace fairloft {
namespace {

/// In millimetres, and in the input's unit if that is another.
std::string length_text(double millimetres, const Document& document) {
  const Unit unit = document.unit();
  const std::string text = fmt::format("{:.3g} mm", millimetres);
  return unit.millimetres == 1
             ? text
             : fmt::format("{} ({:.3g} {})", text, millimetres / unit.millimetres, unit.name);
}

std::string input_text(const Input& input) {
  const PointFile& file = input.file;
  size_t points = 0;
  for (const PointSet& section : file.sections) points += section.points.size();
  std::string text = fmt::format("Read {}: {}, ", file.name, file.format);
  if (!file.columns.empty()) text += fmt::format("columns {}, ", file.columns);
  if (file.sections.size() > 1) text += counted(file.sections.size(), "section") + ", ";
  text += fmt::format("{}, in {} ({})", counted(points, "point"), input.unit.name,
                      input.unit_source == "default" ? "assumed" : "from the " + input.unit_source);
  if (input.scale != 1) text += fmt::format(", scaled by {}", input.scale);
  std::vector<size_t> skipped;
  for (const size_t line : file.skipped_lines) skipped.push_back(line - 1);
  return text + (skipped.empty() ? "\n" : fmt::format("; skipped {}\n", name_points(skipped, "line")));
}

std::string head(const Document& document) {
  std::string text;
  for (const Input& input : document.inputs) text += input_text(input);
  return text + fmt::format("Point tolerance: {}{}\n", length_text(document.point_tolerance, document),
                            document.is_default_point_tolerance ? ", from the digits of the input" : "");
}

std::vector<std::string> input_notes(const Document& document) {
  std::vector<std::string> notes;
  for (const Input& input : document.inputs) {
    for (const std::string& note : input.file.notes) notes.push_back(input.file.name + ": " + note);
  }
  return notes;
}

std::string miss_text(const Document& document, const PointSet& given, size_t point, double distance) {
  return fmt::format(
      "point {} (line {}) is missed by {}, which is over the point tolerance; check it, or widen --point-tol",
      point + 1, given.lines[point], length_text(distance, document));
}

}  // namespace

std::string counted(size_t count, const std::string& one, const std::string& many) {
  const std::string plural = many.empty() ? one + "s" : many;
  return fmt::format("{} {}", count, count == 1 ? one : plural);
}

std::string summary_of(const CurveDocument& document) {
  std::string text = head(document);
  for (const auto& [given, curve] : document.entries) {
    size_t poles = 0;
    for (const BSplineCurve& piece : curve.pieces) poles += piece.poles.size();
    text +=
        fmt::format("{} curve of {:.6g} mm, {}, {}\n", curve.closed ? "Closed" : "Open", curve.length,
                    curve.corners.empty() ? "no corners" : "with a corner at " + name_points(curve.corners),
                    counted(poles, "control point"));
    text += fmt::format("  {}, {}; greatest distance {}, at point {}\n",
                        counted(curve.curvature_extrema, "curvature extremum", "curvature extrema"),
                        counted(curve.inflections, "inflection"), length_text(curve.max_distance, document),
                        curve.farthest_point + 1);
  }
  return text;
}

std::string summary_of(const LoftDocument& document) {
  const Loft& loft = document.loft;
  size_t poles = 0;
  for (const BSplineSurface& face : loft.faces) poles += face.poles.size() * face.poles.front().size();
  std::string text = head(document);
  text += loft.solid ? fmt::format("Solid of {:.6g} mm3", loft.volume) : "Surface";
  text += fmt::format(" through {} {} sections: {}{}, {}\n", loft.stations.size(),
                      loft.closed ? "closed" : "open", counted(loft.faces.size(), "face"),
                      loft.solid ? " and 2 caps" : "", counted(poles, "control point"));
  text += fmt::format(
      "  curvature extrema: {:.1f} on a section and {:.1f} on a line along the span, on average\n",
      loft.section_extrema / static_cast<double>(loft.stations.size()), loft.span_extrema);
  return text + fmt::format("  greatest distance {}, at point {} of section {}; {}\n",
                            length_text(loft.max_distance, document), loft.farthest_point + 1,
                            loft.farthest_section + 1,
                            loft.self_intersects ? "it runs into itself" : "no self-intersection found");
}

std::vector<std::string> warnings_of(const CurveDocument& document) {
  std::vector<std::string> warnings = input_notes(document);
  for (size_t j = 0; j < document.entries.size(); ++j) {
    const auto& [given, curve] = document.entries[j];
    const std::string place = document.inputs.front().file.name +
                              (document.entries.size() > 1 ? fmt::format(", section {}: ", j + 1) : ": ");
    for (const std::string& note : curve.notes) warnings.push_back(place + note);
    if (!curve.within_tolerance)
      warnings.push_back(place + miss_text(document, given, curve.farthest_point, curve.max_distance));
  }
  return warnings;
}

std::vector<std::string> warnings_of(const LoftDocument& document) {
  const Loft& loft = document.loft;
  std::vector<std::string> warnings = input_notes(document);
  warnings.insert(warnings.end(), loft.notes.begin(), loft.notes.end());
  if (!loft.within_tolerance) {
    warnings.push_back(fmt::format("section {}: {}", loft.farthest_section + 1,
                                   miss_text(document, document.sections[loft.farthest_section],
                                             loft.farthest_point, loft.max_distance)));
  }
  return warnings;
}

bool is_achieved(const CurveDocument& document) {
  return std::ranges::all_of(document.entries,
                             [](const auto& entry) { return entry.curve.within_tolerance; });
}

bool is_achieved(const LoftDocument& document) {
  return document.loft.within_tolerance && !document.loft.self_intersects;
}

}  // namespace fairloft
