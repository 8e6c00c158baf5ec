#include "conditions.h"

#include <fmt/core.h>

#include <numeric>

#include "curve/corners.h"
#include "io/drawing/drawn_points.h"
#include "io/text/number.h"
#include "io/text/text.h"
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

/// Where the points lie within a few tolerances of each other, a drawing's kinks may be noise, so there they
/// are judged as a table's are.
std::vector<size_t> breaks_beyond_noise(const PointSet& section, std::vector<size_t> breaks, bool closed,
                                        double tolerance) {
  constexpr double kFewTolerances = 8;
  const std::vector<Point3> points(section.points.begin(), section.points.end() - (closed ? 1 : 0));
  const auto is_crowded = [&](size_t point) {
    const auto gap = [&](int way) {
      return norm(points[wrap(static_cast<int>(point) + way, count_of(points))] - points[point]);
    };
    return std::max(gap(-1), gap(1)) < kFewTolerances * tolerance;
  };
  if (std::erase_if(breaks, is_crowded) == 0) return breaks;
  for (const int corner : find_corners(points, closed, tolerance)) {
    if (is_crowded(corner)) breaks.push_back(corner);
  }
  return breaks;
}

}  // namespace

FairOptions fair_options(const ShapeOptions& shape, const CurveOptions& options, const Document& document) {
  FairOptions result{document.point_tolerance, shape.closure()};
  result.max_poles = options.max_poles;
  if (shape.corners != "auto" && shape.corners != "all") {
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

Document read_curves(const std::string& path, const CommonOptions& common) {
  Document document = read_inputs({path}, common);
  Input& input = document.inputs.front();
  for (PointSet& section : input.file.sections) {
    if (!section.drawn) continue;
    input.point_count -= section.drawn->fillers.size();
    section = without_fillers(section);
  }
  return document;
}

FairOptions options_for(const PointSet& section, const ShapeOptions& shape, FairOptions options) {
  if (shape.corners == "all") {
    std::vector<size_t>& corners = options.corners.emplace(section.points.size());
    std::iota(corners.begin(), corners.end(), 0);
  }
  if (!options.corners && section.corners) {
    std::vector<size_t>& corners = options.corners.emplace(*section.corners);
    // A straight line closes what is stated to be open.
    if (section.closure == Closure::kOpen && options.closure == Closure::kClosed)
      corners.insert(corners.end(), {0, section.points.size() - 1});
  }
  if (options.closure == Closure::kAuto) options.closure = section.closure;
  if (!section.drawn) return options;
  const Drawn& drawn = *section.drawn;
  const auto is_shaped = [&](size_t point) {
    return std::ranges::any_of(options.conditions, [&](const PointCondition& given) {
      return given.point == point && (given.tangent || given.curvature);
    });
  };
  if (options.closure == Closure::kAuto) options.closure = drawn.closure;
  const bool is_shut = options.closure == Closure::kClosed && drawn.closure != Closure::kClosed;
  if (!options.corners && drawn.breaks) {
    std::vector<size_t>& corners = options.corners.emplace(breaks_beyond_noise(
        section, *drawn.breaks, drawn.closure == Closure::kClosed, options.point_tolerance));
    // A straight line closes what is drawn open.
    if (is_shut || options.closure == Closure::kAuto)
      corners.insert(corners.end(), {0, section.points.size() - 1});
    std::erase_if(corners, is_shaped);
  }
  for (const PointCondition& condition : drawn.conditions) {
    if (!is_shut && shape.corners != "all" && !is_shaped(condition.point))
      options.conditions.push_back(condition);
  }
  return options;
}

void forget_joints(CurveEntry& entry, const ShapeOptions& shape) {
  if (!entry.given.drawn || shape.corners != "auto") return;
  const std::vector<size_t>& joints = entry.given.drawn->joints;
  std::erase_if(entry.faired.result.corners,
                [&](size_t corner) { return std::ranges::binary_search(joints, corner); });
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
