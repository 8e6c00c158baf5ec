#include "options.h"

#include <fmt/core.h>

#include <algorithm>

#include "geometry/vector.h"
#include "io/cloud_file.h"
#include "io/number.h"
#include "io/text.h"

namespace fairloft::app {
namespace {

Input read_input(const std::string& path, const CommonOptions& options, ReadOptions how) {
  const std::optional<Unit> asked = unit_option(options);
  how.columns = options.columns;
  Input input{
      how.is_cloud ? read_cloud_file(path, how) : read_point_file(path, how), {}, "default", options.scale};
  PointFile& file = input.file;
  if (file.unit) std::tie(input.unit, input.unit_source) = std::pair(*file.unit, "file");
  if (asked) std::tie(input.unit, input.unit_source) = std::pair(*asked, "option");
  if (file.unit && file.unit->name != input.unit.name) {
    file.notes.push_back(fmt::format("the file says {}, but --units says {}, and that was used",
                                     file.unit->name, input.unit.name));
  }
  const double factor = input.scale * input.unit.millimetres;
  file.rounding *= factor;
  for (PointSet& section : file.sections) {
    for (Point3& point : section.points) point = factor * point;
    input.point_count += section.points.size();
  }
  return input;
}

/// In a set of files, one that lacks the header of the others means the same columns.
void lend_header(std::vector<Input>& inputs, const std::vector<std::string>& paths, CommonOptions options) {
  const auto lender = std::ranges::find_if(inputs, [](const Input& input) { return input.file.has_header; });
  if (lender == inputs.end() || !options.columns.empty()) return;
  options.columns = lender->file.columns;
  if (options.units.empty() && lender->file.unit) options.units = lender->unit.name;
  for (size_t i = 0; i < inputs.size(); ++i) {
    const PointFile& file = inputs[i].file;
    if (file.has_header || (file.columns == options.columns && inputs[i].unit.name == lender->unit.name))
      continue;
    if (std::ranges::count(file.columns, ',') != std::ranges::count(options.columns, ',')) continue;
    inputs[i] = read_input(paths[i], options, {});
    inputs[i].file.notes.push_back(
        fmt::format("it has no header, so it was read like the others, as {} in {}", options.columns,
                    inputs[i].unit.name));
  }
}

}  // namespace

std::optional<Unit> unit_option(const CommonOptions& options) {
  const std::optional<Unit> asked = find_unit(options.units);
  if (!asked && !options.units.empty())
    throw Error(fmt::format("--units {}: give mm, cm, m, in or ft", printable(options.units)));
  if (!(options.scale > 0) || !std::isfinite(options.scale))
    throw Error("--scale must be a number above zero");
  return asked;
}

double length_option(const std::string& text, Unit bare, std::string_view option, bool may_be_zero) {
  const std::optional<Length> length = parse_length(text);
  if (!length || length->value < 0 || (length->value == 0 && !may_be_zero) ||
      !std::isfinite(length->millimetres(bare))) {
    throw Error(fmt::format("{} {}: give a length {}, such as 0.01 or 0.01mm", option, printable(text),
                            may_be_zero ? "of zero or more" : "above zero"));
  }
  return length->millimetres(bare);
}

Point3 direction_of(const std::string& axis) {
  return (axis.starts_with('-') ? -1 : 1) * kAxes[axis.back() - 'x'];
}

Closure ShapeOptions::closure() const {
  if (open) return Closure::kOpen;
  return closed ? Closure::kClosed : Closure::kAuto;
}

Document read_inputs(const std::vector<std::string>& paths, const CommonOptions& options,
                     const ReadOptions& how) {
  Document document;
  for (const std::string& path : paths) document.inputs.push_back(read_input(path, options, how));
  lend_header(document.inputs, paths, options);
  settle_options(document, options);
  return document;
}

Document read_beside(const std::string& path, CommonOptions options, Unit unit) {
  Document document = read_inputs({path}, options);
  if (document.inputs.front().unit_source != "default" || unit.millimetres == 1) return document;
  options.units = unit.name;
  return read_inputs({path}, options);
}

void settle_options(Document& document, const CommonOptions& options) {
  for (const Input& input : document.inputs)
    document.point_tolerance = std::max(document.point_tolerance, input.file.rounding);
  const PointFile& first = document.inputs.front().file;
  document.name = first.title.empty() ? std::filesystem::path(first.name).stem().string() : first.title;
  document.is_default_point_tolerance = options.point_tolerance.empty();
  if (!options.point_tolerance.empty())
    document.point_tolerance = length_option(options.point_tolerance, document.unit(), "--point-tol", true);
  if (!options.tolerance.empty())
    document.given_tolerance = length_option(options.tolerance, document.unit(), "--tol", false);
}

size_t parse_point_number(std::string_view text, std::string_view option) {
  constexpr double kLargest = 1e12;
  const std::optional<Number> number = parse_number(trimmed(text));
  if (!number || number->value < 1 || number->value > kLargest ||
      number->value != std::round(number->value)) {
    throw Error(
        fmt::format("{}: \"{}\" is not a point's number; they count from 1", option, printable(text)));
  }
  return static_cast<size_t>(number->value) - 1;
}

}  // namespace fairloft::app
