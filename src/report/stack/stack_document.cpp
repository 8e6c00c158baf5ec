#include "report/stack/stack_document.h"

#include <fmt/core.h>

#include "curve/contour.h"
#include "geometry/polygon.h"
#include "report/geometry_formats.h"

namespace fairloft {

std::vector<Format<StackDocument>> StackDocument::formats() {
  using D = StackDocument;
  const auto mesh = [](const D& d) {
    double tolerance = HUGE_VAL;
    for (const Part& part : d.parts)
      tolerance = std::min(tolerance, mesh_tolerance(part.lofted.loft, d.given_tolerance));
    return stl_of(d.model(), tolerance);
  };
  std::vector<Format<D>> result = geometry_formats<D>();
  for (Format<D>& format : result) {
    if (format.extensions == "txt") format.content = [](const D& d) { return txt_of(d.series()); };
    if (format.extensions == "csv") format.content = [](const D& d) { return csv_of(d.series()); };
  }
  result.push_back({"stl", mesh});
  return result;
}

CadModel StackDocument::model() const {
  CadModel result{.name = name};
  for (const Part& part : parts) {
    const std::vector<BSplineCurve> curves = part.lofted.model().curves;
    result.curves.insert(result.curves.end(), curves.begin(), curves.end());
    if (parts.size() > 1) result.lofts.emplace_back(part.lofted.name, &part.lofted.loft);
  }
  if (propeller) result.parts = &solids;
  if (!propeller && parts.size() == 1) result.loft = &parts.front().lofted.loft;
  return result;
}

PointSeries StackDocument::series() const {
  PointSeries result{.title = name, .sections = {}, .unit = unit(), .is_polyline = false};
  result.structure.closure = Closure::kClosed;
  for (const Part& part : parts) {
    result.sections.insert(result.sections.end(), part.placed.begin(), part.placed.end());
    result.tolerance = std::max(result.tolerance, part.lofted.point_tolerance);
    std::ranges::copy(part.structure.corners, std::back_inserter(result.structure.corners));
  }
  // Several parts are no one loft, and have no kinks or rulings in common.
  if (parts.size() == 1) result.structure = parts.front().structure;
  return result;
}

double StackDocument::volume() const {
  if (propeller) return propeller->volume;
  double sum = 0;
  for (const Part& part : parts) sum += part.lofted.loft.volume;
  return sum;
}

std::vector<std::vector<Point3>> StackDocument::all_placed() const {
  std::vector<std::vector<Point3>> sections = series().sections;
  for (int k = 1; propeller && k < propeller->blades; ++k) {
    const Motion turn = Axis().turn(2 * kPi * k / propeller->blades);
    for (std::vector<Point3> section : parts.front().placed) {
      for (Point3& point : section) point = turn(point);
      sections.push_back(std::move(section));
    }
  }
  return sections;
}

Point3 StackDocument::size() const {
  Box box;
  for (const std::vector<Point3>& section : all_placed()) {
    for (const Point3 point : section) box.include(point);
  }
  return box.high - box.low;
}

bool StackDocument::is_achieved() const {
  return std::ranges::all_of(parts, [](const Part& part) { return part.lofted.is_achieved(); });
}

std::string StackDocument::summary() const {
  const Input& table = inputs.front();
  std::string text = fmt::format("Read {}: {}, ", table.file.name, table.file.format);
  if (!table.file.columns.empty()) text += fmt::format("columns {}, ", table.file.columns);
  text += "lengths in " + table.unit_text();
  if (table.scale != 1) text += fmt::format(", scaled by {}", table.scale);
  std::vector<size_t> skipped;
  for (const size_t line : table.file.skipped_lines) skipped.push_back(line - 1);
  if (!skipped.empty()) text += "; skipped " + name_points(skipped, "line");
  text += "\nConventions:\n";
  for (const std::string& convention : conventions) text += "  " + convention + "\n";
  for (const Part& part : parts) {
    const std::string own = part.lofted.summary();
    text +=
        fmt::format("{}: {}\n{}", part.lofted.name, part.making, own.substr(part.lofted.heading().size()));
  }
  if (propeller) {
    text += fmt::format("Propeller of {:.6g} mm3: {} blades on a hub {:.4g} mm across and {:.4g} mm long\n",
                        propeller->volume, propeller->blades, 2 * propeller->hub_radius,
                        propeller->hub_length.width());
  }
  const Point3 sides = size();
  text +=
      fmt::format("It measures {:.4g} by {:.4g} by {:.4g} mm along x, y and z", sides.x, sides.y, sides.z);
  if (parts.size() > 1) text += fmt::format(", in {} parts that are not united", parts.size());
  return text + "\n";
}

std::vector<std::string> StackDocument::warnings() const {
  std::vector<std::string> result = with_input_notes();
  for (const Part& part : parts) {
    for (const std::string& warning : part.lofted.warnings()) {
      const std::string text = part.lofted.name + ": " + warning;
      if (std::ranges::count(result, text) == 0) result.push_back(text);
    }
  }
  return result;
}

std::string making_of(const Planform& planform, const Stack& stack) {
  std::string text = counted(planform.spans.size(), "row");
  if (stack.options.straight) {
    text += " joined by rulings";
  } else if (stack.kinked_rows.size() + 2 == planform.spans.size()) {
    text += " joined by straight panels, in which chord and twist are linear";
  } else {
    text += " joined smoothly";
    if (!stack.kinked_rows.empty()) text += " but for kinks at " + name_points(stack.kinked_rows, "row");
  }
  return text + fmt::format("; point tolerance {:.2g} mm", stack.options.point_tolerance);
}

}  // namespace fairloft
