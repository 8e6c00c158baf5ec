#include "conditions.h"

#include <fmt/core.h>

#include "io/number.h"
#include "io/text.h"
#include "solver/parallel.h"

namespace fairloft::app {
namespace {

struct PointValues {
  size_t point = 0;
  std::vector<double> values;
};

/// Reads `3:0.5,1`.
PointValues parse_values(std::string_view text, std::string_view option, size_t fewest, size_t most,
                         std::string_view form) {
  const std::vector<std::string_view> parts = split(text, ":");
  PointValues result{parse_point_number(parts.front(), option), {}};
  bool is_good = parts.size() == 2;
  for (const std::string_view word : split(parts.back(), ",")) {
    const std::optional<Number> number = parse_number(trimmed(word));
    is_good = is_good && number;
    result.values.push_back(number.value_or(Number{}).value);
  }
  if (!is_good || result.values.size() < fewest || result.values.size() > most) {
    throw Error(fmt::format("{} {}: write it as {}", option, printable(text), form));
  }
  return result;
}

}  // namespace

FairOptions fair_options(const ShapeOptions& shape, const CurveOptions& options, const Document& document) {
  FairOptions result{document.point_tolerance, shape.closure()};
  if (shape.corners != "auto") {
    std::vector<size_t>& corners = result.corners.emplace();
    for (const std::string_view word : split(shape.corners, ",")) {
      if (shape.corners != "none") corners.push_back(parse_point_number(word, "--corners"));
    }
  }
  for (const std::string_view word : split(options.pins, ",")) {
    if (!options.pins.empty())
      result.conditions.push_back({.point = parse_point_number(word, "--pin"), .pinned = true});
  }
  for (const std::string& text : options.tangents) {
    const auto [point, values] = parse_values(text, "--tangent", 2, 3, "POINT:DX,DY or POINT:DX,DY,DZ");
    result.conditions.push_back(
        {.point = point, .tangent = Point3{values[0], values[1], values.size() > 2 ? values[2] : 0}});
  }
  for (const std::string& text : options.curvatures) {
    const auto [point, values] = parse_values(text, "--curvature", 1, 1, "POINT:CURVATURE");
    result.conditions.push_back({.point = point, .curvature = values[0] / document.unit().millimetres});
  }
  return result;
}

void for_each_section(CurveDocument& document, const std::function<void(CurveEntry&)>& work) {
  const PointFile& file = document.inputs.front().file;
  for (const PointSet& section : file.sections) document.entries.push_back({section});
  for_each_index(file.sections.size(), [&](size_t j) {
    try {
      work(document.entries[j]);
    } catch (const Error& error) {
      const std::vector<size_t>& lines = file.sections[j].lines;
      throw Error(
          fmt::format("{}, lines {} to {}: {}", file.name, lines.front(), lines.back(), error.what()));
    }
  });
}

}  // namespace fairloft::app
