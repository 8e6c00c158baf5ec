#include "blade/rebuild.h"

#include <fmt/core.h>

#include "curve/contour.h"
#include "curve/extrema.h"
#include "curve/profile.h"
#include "geometry/polygon.h"
#include "geometry/polyline.h"
#include "geometry/trace.h"
#include "measure/body.h"

namespace fairloft {
namespace {

using Sections = std::vector<std::vector<Point3>>;

Rebuilt through(const Sections& sections, const JoinOptions& options) {
  Rebuilt result{.loft = {}, .points = sections};
  if (sections.size() > 1) {
    const Loft& blade = result.loft.emplace(loft(sections, {.point_tolerance = options.point_tolerance,
                                                            .closure = Closure::kClosed,
                                                            .find_corners = options.find_corners,
                                                            .kinks = std::vector<size_t>()}));
    for (const double v : blade.stations) result.sections.push_back(section_of(blade, v));
    std::tie(result.curvature_extrema, result.max_distance, result.within_tolerance, result.notes) =
        std::tie(blade.section_extrema, blade.max_distance, blade.within_tolerance, blade.notes);
    return result;
  }
  result.sections = {join_section(sections.front(), options)};
  for (const Spline3& piece : result.sections.front()) {
    const Plane plane = fit_plane(piece.poles);
    const bool is_plane = std::abs(plane.height(piece.poles.front())) <= kNegligible * extent(piece.poles);
    const std::vector<Station> stations = trace(piece, CurvatureProfile::kSamplesPerSpan);
    const bool is_loop = result.sections.front().size() == 1 &&
                         dot(stations.front().tangent, stations.back().tangent) > 1 - 1e-9;
    result.curvature_extrema += count_extrema(curvatures_of(stations, is_plane ? plane.normal() : Point3{}),
                                              1 / stations.back().along, is_loop);
  }
  const std::vector<Point3> loop =
      polyline_of(result.sections.front(), 1e-8 * extent(sections.front()), HUGE_VAL);
  const PolylineDistance distance(loop);
  for (const Point3 point : sections.front())
    result.max_distance = std::max(result.max_distance, distance.from(point));
  result.within_tolerance = result.max_distance <= options.point_tolerance + 2e-8 * extent(sections.front());
  return result;
}

/// Round an edge much sharper than the ball, several centres touch about one point, in any order.
std::vector<Point3> without_overtaking(const std::vector<Point3>& touched,
                                       const std::vector<Point3>& centres) {
  constexpr double kLeastAdvance = 0.15;
  const auto advances = [&](size_t from, size_t to) {
    const Point3 step = centres[to] - centres[from];
    return dot(touched[to] - touched[from], step) > kLeastAdvance * dot(step, step);
  };
  std::vector<size_t> kept{0};
  for (size_t i = 1; i < touched.size(); ++i) {
    if (advances(kept.back(), i)) kept.push_back(i);
  }
  while (kept.size() > 3 && !advances(kept.back(), 0)) kept.pop_back();
  std::vector<Point3> points;
  for (const size_t i : kept) points.push_back(touched[i]);
  return points;
}

/// The centres lie on a surface parallel to the blade's, with the same normals.
Sections touched_points(const Rebuilt& centres, double radius) {
  const std::optional<Body> body =
      centres.loft ? std::optional<Body>(meshed_faces(*centres.loft)) : std::nullopt;
  Sections touched = centres.points;
  for (size_t j = 0; j < touched.size(); ++j) {
    const Outline outline(dense_loop(centres.sections[j]));
    const auto is_in_plane = [&](Point3 point) {
      return std::abs(outline.chart.height(point, outline.chart.flat({&point, 1}).front())) < radius / 50;
    };
    const bool is_held = std::ranges::all_of(touched[j], is_in_plane);
    for (Point3& point : touched[j]) {
      const Point3 across = outline.outward(outline.vertex_nearest(outline.chart.flat({&point, 1}).front()));
      const Point3 normal = body ? body->foot_of(point).normal : across;
      // Centres that the machine held in one surface stay in it, so a leaning blade is farther from them
      // there.
      point += is_held ? -radius / std::max(dot(normal, across), 0.3) * across : -radius * normal;
    }
    touched[j] = without_overtaking(touched[j], centres.points[j]);
  }
  return touched;
}

}  // namespace

double default_probe_tolerance(std::span<const Point3> section) {
  return std::min(0.01, 2e-4 * extent(section));
}

Rebuilt rebuild(Sections sections, const RebuildOptions& options) {
  constexpr size_t kFewestPoints = 6;
  for (size_t j = 0; j < sections.size(); ++j) {
    if (sections[j].size() < kFewestPoints) {
      throw Error(fmt::format(
          "section {} has {} points, too few to tell its edges from its sides; measure {} or more, as "
          "'fairloft probe' plans them",
          j + 1, sections[j].size(), kFewestPoints));
    }
  }
  if (options.probe_radius > 0)
    sections = touched_points(through(sections, options.join), options.probe_radius);
  Rebuilt result = through(sections, options.join);
  for (size_t j = 0; j < sections.size(); ++j) {
    std::vector<Point2> loop = Outline(dense_loop(result.sections[j])).points;
    loop.push_back(loop.front());
    if (!find_crossing(loop)) continue;
    result.crosses_itself = true;
    result.notes.push_back(
        fmt::format("section {} crosses itself; check the order of its points{}", j + 1,
                    options.probe_radius > 0 ? " and --probe-radius" : ", or measure more"));
  }
  result.crosses_itself = result.crosses_itself || (result.loft && result.loft->self_intersects);
  return result;
}

}  // namespace fairloft
