#include "report/document.h"

#include <fmt/core.h>

#include "curve/contour.h"
#include "io/text/files.h"
#include "io/text/text.h"

namespace fairloft {
namespace {

std::string input_text(const Input& input) {
  const PointFile& file = input.file;
  std::string text = fmt::format("Read {}: {}, ", file.name, file.format);
  if (!file.columns.empty()) text += fmt::format("columns {}, ", file.columns);
  if (file.sections.size() > 1) text += counted(file.sections.size(), "section") + ", ";
  text += fmt::format("{}, in {}", counted(input.point_count, "point"), input.unit_text());
  if (input.scale != 1) text += fmt::format(", scaled by {}", input.scale);
  std::vector<size_t> skipped;
  for (const size_t line : file.skipped_lines) skipped.push_back(line - 1);
  return text + (skipped.empty() ? "\n" : fmt::format("; skipped {}\n", name_points(skipped, "line")));
}

std::string tolerance_reason(const Document& document) {
  if (!document.is_default_point_tolerance || document.inputs.empty()) return "";
  const PointFile& file = std::ranges::max_element(document.inputs, {}, [](const Input& input) {
                            return input.file.rounding;
                          })->file;
  if (document.scatter > document.point_tolerance) {
    return fmt::format(
        ", the most that is taken unasked; the points scatter by up to {}, which "
        "--point-tol can level",
        document.length_text(document.scatter));
  }
  if (document.scatter > 0) {
    return ", from the scatter of the points" +
           (file.rounding > 0 ? "; their digits explain only " + document.length_text(file.rounding) : "");
  }
  if (document.point_tolerance > file.rounding) return ", from the scatter of the points";
  if (file.stated_tolerance) return ", as the file states";
  if (file.is_traced) return ", for tracing the file's exact curves";
  return file.format == "array" ? "" : ", from the digits of the input";
}

}  // namespace

std::string Input::unit_text() const {
  return fmt::format("{} ({})", unit.name, unit_source == "default" ? "assumed" : "from the " + unit_source);
}

std::string Document::length_text(double millimetres) const {
  const std::string text = fmt::format("{:.3g} mm", millimetres);
  return unit().millimetres == 1
             ? text
             : fmt::format("{} ({:.3g} {})", text, millimetres / unit().millimetres, unit().name);
}

std::string Document::reading() const {
  std::string text;
  for (const Input& input : inputs) text += input_text(input);
  return text;
}

std::vector<std::vector<Point3>> Document::all_sections() const {
  std::vector<std::vector<Point3>> sections;
  for (const Input& input : inputs) {
    for (const PointSet& section : input.file.sections) sections.push_back(section.points);
  }
  return sections;
}

std::string Document::heading() const {
  return reading() +
         fmt::format("Point tolerance: {}{}\n", length_text(point_tolerance), tolerance_reason(*this));
}

std::vector<std::string> Document::with_input_notes(const std::vector<std::string>& more) const {
  std::vector<std::string> notes;
  for (const Input& input : inputs) {
    for (const std::string& note : input.file.notes) notes.push_back(input.file.name + ": " + note);
  }
  notes.insert(notes.end(), more.begin(), more.end());
  return notes;
}

std::string Document::miss_text(const PointSet& given, size_t point, double distance) const {
  return fmt::format(
      "point {} (line {}) is missed by {}, which is over the point tolerance; check it, or widen --point-tol",
      point + 1, given.lines[point], length_text(distance));
}

std::string counted(size_t count, const std::string& one, const std::string& many) {
  const std::string plural = many.empty() ? one + "s" : many;
  return fmt::format("{} {}", count, count == 1 ? one : plural);
}

size_t index_of_format(const std::filesystem::path& path, const std::vector<std::string_view>& extensions) {
  std::string known;
  for (size_t i = 0; i < extensions.size(); ++i) {
    for (const std::string_view extension : split(extensions[i], " ")) {
      if (extension == extension_of(path)) return i;
      known += fmt::format(" .{}", extension);
    }
  }
  throw Error(fmt::format("{}: this result cannot be written in that format; end the name with one of{}",
                          printable(path.string()), known));
}

}  // namespace fairloft
