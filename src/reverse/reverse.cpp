#include "reverse/reverse.h"

#include <fmt/core.h>

#include "geometry/polyline.h"
#include "reverse/blade_sketch.h"
#include "reverse/mean_blades.h"
#include "reverse/placing.h"
#include "solver/naming.h"
#include "solver/progress.h"

namespace fairloft {
namespace {

/// A given line, turned to run the way of the one found.
FittedWall given_wall(std::vector<Point2> line, const FittedWall& found) {
  if (line.size() < 2) throw Error("a wall needs two or more points");
  const Interval range = found.wall.given_range();
  if (dot(line.back() - line.front(), found.wall.at(range.high) - found.wall.at(range.low)) < 0)
    std::ranges::reverse(line);
  return {Wall(line, found.wall.polyline(range.at(0.2), range.at(0.8), 20), found.wall.side(),
               1e-5 * range.width()),
          found.scatter};
}

BladeSpace space_of(const PlacedWheel& placed, const std::vector<BodyOutline>& outlines,
                    std::span<const PolarPoint> points, const ReverseOptions& options) {
  const MeridianMap& map = *placed.map;
  const double noise = placed.folding.noise;
  FittedWall hub = naming("the hub", [&] { return fit_wall(outlines[0].wall, 1, map, points, noise); });
  if (!options.hub.empty()) hub = naming("--hub", [&] { return given_wall(options.hub, hub); });
  FittedWall tips = naming("the tips", [&] {
    if (outlines.size() == 1) return fit_tips(hub.wall, map, points, noise);
    return fit_wall({outlines[1].wall.rbegin(), outlines[1].wall.rend()}, -1, map, points, noise);
  });
  if (!options.shroud.empty()) tips = naming("--shroud", [&] { return given_wall(options.shroud, tips); });
  return {hub, tips, map};
}

std::vector<std::vector<BladePoint>> kinds_of(const PlacedWheel& placed, const BladeSpace& space,
                                              const std::vector<BladePoint>& points,
                                              std::optional<int> splitters) {
  constexpr int kMostKinds = 3;
  std::vector<std::vector<BladePoint>> kinds =
      fold_blades(space, points, placed.blade_count, placed.folding.reach);
  if (kinds.empty()) throw Error("no blade stands between its hub and its tips");
  if (splitters && *splitters >= count_of(kinds))
    throw Error(fmt::format("--splitters: {} can be found between two main blades", kinds.size() - 1));
  if (splitters) kinds.resize(*splitters + 1);
  if (count_of(kinds) > kMostKinds) {
    throw Error(
        fmt::format("each of its {} pitches holds {} separate pieces, and a wheel may have a blade and two "
                    "splitters. If the "
                    "scan has gaps that part each blade, close them; else give --blades or --splitters",
                    placed.blade_count, kinds.size()));
  }
  return kinds;
}

/// Whether the flow runs the way of the fitted hub.
bool flows_forward(const BladeSpace& space, const std::vector<BladePoint>& blade,
                   std::optional<bool> along_axis) {
  const Point2 heading = unit(space.meridional(0.75, 0) - space.meridional(0.25, 0));
  if (std::abs(heading.y) > 0.5) return heading.y > 0;
  return along_axis ? *along_axis == (heading.x > 0) : BladeSketch(space, blade).first_edge_leads();
}

std::vector<Point2> wall_points(const Wall& wall) {
  constexpr int kSides = 100;
  return wall.polyline(wall.given_range().low, wall.given_range().high, kSides);
}

/// The hub's outline, with the bore and the back that were asked for.
std::vector<Point2> body_points(std::vector<Point2> outline, const Wall& hub, const ReverseOptions& options) {
  const double bore = std::ranges::min(outline, {}, &Point2::y).y;
  const std::vector<Point2> wall = wall_points(hub);
  const double sense = hub.normal(hub.given_range().at(0.5)).x > 0.1 ? -1 : 1;
  const auto rearmost = [&](const std::vector<Point2>& line) {
    return std::ranges::max(line, {}, [&](Point2 point) { return sense * point.x; }).x;
  };
  const double back = rearmost(outline);
  for (size_t i = 1; i + 1 < outline.size(); ++i) {
    Point2& point = outline[i];
    if (options.bore_diameter)
      point.y = point.y == bore ? *options.bore_diameter / 2 : std::max(point.y, *options.bore_diameter / 2);
    if (options.back_thickness && point.x == back) point.x = rearmost(wall) + sense * *options.back_thickness;
  }
  return outline;
}

/// Builds the wheel. A fillet that does not fit between the blades is made smaller.
void build_with_fillet(Machine machine, bool is_fillet_given, ReversedWheel& result) {
  std::string obstacle;
  for (const double share : {1.0, 0.8, 0.5, 0.0}) {
    machine.spec.root_fillet = share * result.root_fillet;
    try {
      result.wheel = build_wheel(machine);
      break;
    } catch (const Error& error) {
      if (machine.spec.root_fillet == 0 || is_fillet_given) throw;
      obstacle = obstacle.empty() ? error.what() : obstacle;
    }
  }
  if (!obstacle.empty()) {
    result.notes.push_back(
        fmt::format("the root fillet has a radius of {:.3g} mm, but was built with {:.3g} mm: {}",
                    result.root_fillet, machine.spec.root_fillet, obstacle.substr(0, obstacle.find(';'))));
  }
  result.machine = std::make_shared<const Machine>(std::move(machine));
}

/// All that is known of a wheel before its blades are fitted.
struct Survey {
  std::vector<BodyOutline> outlines;
  BladeSpace space;
  std::vector<std::vector<BladePoint>> kinds;
  bool is_forward = true;
  double diameter = 0;

  /// From the order along the fitted hub to that of the flow, or back.
  [[nodiscard]] BluntEdges turned(BluntEdges edges) const {
    return is_forward ? edges : BluntEdges{edges[1], edges[0]};
  }
};

Survey survey_of(const PlacedWheel& placed, std::span<const PolarPoint> points,
                 const ReverseOptions& options) {
  report_progress("Fitting the hub and the tips");
  const MeridianMap& map = *placed.map;
  std::vector<BodyOutline> outlines;
  for (const MeridianMap::Solid& solid : map.solids) outlines.push_back(outline_of(map, solid, points));
  const BladeSpace space = space_of(placed, outlines, points, options);
  Survey survey{outlines, space,
                kinds_of(placed, space, blade_points(space, map, points, outlines), options.splitters)};
  survey.is_forward = naming(
      "the blade", [&] { return flows_forward(space, survey.kinds.front(), options.flows_along_axis); });
  survey.diameter = 2 * std::ranges::max(points, {}, [](const PolarPoint& point) { return point.at.y; }).at.y;
  return survey;
}

/// A plain blade is stiffer, has blunt edges and is nowhere as thin.
ReversedWheel wheel_of(const PlacedWheel& placed, const Survey& survey, const ReverseOptions& options,
                       bool is_plain) {
  report_progress("Fitting the mean blade");
  const BladeSpace& space = survey.space;
  ReversedWheel result{.axis = placed.line,
                       .motion = placed.motion,
                       .roughness = std::max(placed.folding.noise, space.hub.scatter)};
  MeanBladeOptions fit{{},
                       options.root_fillet,
                       std::max((is_plain ? 1e-3 : 3e-4) * survey.diameter, 2 * result.roughness),
                       is_plain ? 10.0 : 0};
  if (options.blunt || is_plain) fit.blunt = survey.turned(options.blunt.value_or(BluntEdges{true, true}));
  const MeanBlades mean = fit_mean_blades(space, survey.kinds, fit);

  MachineSpec spec{placed.axis, placed.blade_count, wall_points(space.hub.wall), wall_points(space.tips.wall),
                   body_points(survey.outlines[0].rest, space.hub.wall, options)};
  if (space.has_cover) spec.cover = survey.outlines[1].rest;
  if (!survey.is_forward) std::ranges::reverse(spec.hub);
  for (const BladeNet& net : mean.nets) {
    spec.blades.push_back(naming(blade_name(spec.blades.size()),
                                 [&] { return sections_of(net, space, placed.axis, options.sections); }));
    spec.structures.emplace_back().corners.assign(spec.blades.back().size(), section_corners(net));
    result.blunt.push_back(survey.turned({net.round.is_blunt(0), net.round.is_blunt(1)}));
  }
  spec.point_tolerance = options.point_tolerance.value_or(
      std::min(std::max(mean.scatter / 3, 2e-5 * survey.diameter), mean.thickness / 20));
  result.root_fillet = mean.root_fillet;
  result.bore_diameter = 2 * std::ranges::min(spec.body, {}, &Point2::y).y;
  build_with_fillet(build_machine(spec), options.root_fillet.has_value(), result);
  return result;
}

/// From those of the wheel's points that are to count.
ReversedWheel rebuild_from(const PlacedWheel& placed, std::span<const PolarPoint> points,
                           const ReverseOptions& options) {
  const Survey survey = survey_of(placed, points, options);
  ReversedWheel result;
  std::string obstacle;
  try {
    result = wheel_of(placed, survey, options, false);
    if (std::ranges::any_of(result.machine->blades,
                            [](const Blade& blade) { return blade.loft().self_intersects; }))
      obstacle = "a blade runs into itself";
  } catch (const Error& error) {
    obstacle = error.what();
  }
  if (!obstacle.empty()) {
    result = naming("the wheel that was found cannot be built",
                    [&] { return wheel_of(placed, survey, options, true); });
    result.notes.push_back(
        "the blades were made smoother, and their edges blunt, since the closest fit cannot be built: " +
        obstacle.substr(0, obstacle.find(';')));
  }
  if (!placed.map->is_closed)
    result.notes.emplace_back(
        "the points do not enclose the hub, so it was made solid under what they show of it; --bore and "
        "--back-thickness shape the rest");
  if (std::ranges::any_of(survey.outlines, &BodyOutline::has_other_roots))
    result.notes.emplace_back(
        "the blades also join the hub beyond a sharp corner of it; in the result they stop just short of "
        "that face");
  return result;
}

}  // namespace

ReversedWheel reverse_wheel(const Mesh& input, const ReverseOptions& options) {
  const PlacedWheel placed = place_wheel(input, options.axis, options.blade_count);
  const std::vector<bool> outliers = placed.outliers();
  std::vector<Point3> counted;
  std::vector<size_t> numbers;
  for (size_t i = 0; i < outliers.size(); ++i) {
    numbers.push_back(counted.size());
    if (!outliers[i]) counted.push_back(placed.points[i]);
  }
  const auto measured = [&](std::span<const PolarPoint> points) {
    ReversedWheel result = rebuild_from(placed, points, options);
    report_progress("Measuring the input against the result");
    result.outliers = outliers.size() - counted.size();
    result.comparison = compare(*result.machine, result.wheel, counted,
                                {options.keeps_damaged, placed.folding.reach, result.roughness});
    return result;
  };
  ReversedWheel result;
  placed.explaining([&] { result = measured(placed.kept()); });
  if (std::ranges::none_of(result.comparison.each_blade, &BladeDeviation::is_damaged)) return result;
  return measured(placed.kept([&](size_t i) { return result.comparison.is_on_damaged_blade(numbers[i]); }));
}

}  // namespace fairloft
