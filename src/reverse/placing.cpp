#include "reverse/placing.h"

#include <fmt/core.h>

#include "fairloft/error.h"
#include "geometry/neighbours.h"
#include "geometry/statistics.h"
#include "reverse/outer_surface.h"
#include "reverse/wheel_axis.h"
#include "solver/progress.h"

namespace fairloft {
namespace {

std::vector<Point3> working_points(const Mesh& input) {
  constexpr size_t kMostOfCloud = 700000;
  constexpr size_t kOfMesh = 300000;
  constexpr size_t kFewest = 5000;
  std::vector<Point3> points = input.triangles.empty() ? sample_of(input.points, kMostOfCloud)
                                                       : points_on_outer_surface(input, kOfMesh);
  if (points.size() < kFewest) {
    throw Error(fmt::format("{} points are too few for a whole wheel; give {} or more, or a mesh",
                            points.size(), kFewest));
  }
  return points;
}

/// The world's axis that the line is, as far as the points can tell.
std::optional<Axis> world_axis_at(const Ray& line, std::span<const Point3> points, size_t triangles) {
  const std::vector<Point3> some = sample_of(points, 2000);
  double radius = 0;
  for (const Point3 point : some) radius = std::max(radius, norm(cross(point - line.point, line.direction)));
  // Coarse facets repeat only roughly.
  const double slack = std::clamp(triangles > 0 ? 30 / static_cast<double>(triangles) : 0, 3e-5, 1e-3);
  for (const Point3 direction : kAxes) {
    const auto is_near = [&](Point3 point) {
      const Point3 foot = line.point + dot(point - line.point, line.direction) * line.direction;
      return norm(cross(foot, direction)) < slack * radius;
    };
    if (std::abs(dot(line.direction, direction)) > std::cos(0.2 * kDegree) &&
        std::ranges::all_of(some, is_near))
      return Axis(direction);
  }
  return {};
}

void move_wheel(PlacedWheel& wheel, const Motion& motion) {
  wheel.motion = motion.after(wheel.motion);
  std::ranges::transform(wheel.points, wheel.points.begin(), motion);
  wheel.polar = polar_points(wheel.points, wheel.axis);
}

/// Turns the wheel over if its blades face up the axis, and puts its front at 0.
Motion upright_motion(const PlacedWheel& wheel, const MeridianMap& map) {
  const std::vector<Point2>& roots = map.solids.front().roots;
  const std::vector<float> distances = map.raster.distances_to(map.solids.front().mask);
  double facing = 0;
  for (const Point2 root : roots) {
    const std::array<int, 8> next = map.raster.around(map.raster.index_of(root));
    facing += distances[next[1]] - distances[next[0]];
  }
  const double sense = facing > 0 ? -1 : 1;
  std::vector<double> heights;
  for (const PolarPoint& point : wheel.kept()) {
    if (map.revolved[map.raster.index_of(point.at)] != 0) heights.push_back(sense * point.at.x);
  }
  const double front = quantile(heights, 1e-4) + 4 * wheel.folding.noise;
  std::erase_if(heights, [&](double height) { return height > front + wheel.folding.noise; });
  return {{kAxes[0], sense * kAxes[1], sense * kAxes[2]}, {0, 0, -quantile(heights, 0.5)}};
}

/// Folds the points, counts the blades and maps the meridian. A wheel that was moved is also stood upright.
void map_wheel(PlacedWheel& wheel, int repeats, std::optional<int> blade_count, bool is_cloud,
               bool is_moved) {
  wheel.folding = fold(wheel.polar, repeats, is_cloud);
  wheel.map = map_meridian(wheel.kept(), repeats, wheel.folding);
  // Slots, holes and nuts have rhythms of their own.
  wheel.blade_count = blade_count
                          ? *blade_count
                          : repeats_of(wheel.kept([&](size_t i) {
                              return wheel.map->bladed[wheel.map->raster.index_of(wheel.polar[i].at)] == 0;
                            })).whole;
  if (is_moved) move_wheel(wheel, upright_motion(wheel, *wheel.map));
  if (wheel.blade_count != repeats) wheel.folding = fold(wheel.polar, wheel.blade_count, is_cloud);
  if (is_moved || wheel.blade_count != repeats)
    wheel.map = map_meridian(wheel.kept(), wheel.blade_count, wheel.folding);
}

}  // namespace

std::vector<PolarPoint> PlacedWheel::kept(const std::function<bool(size_t)>& is_left_out) const {
  std::vector<PolarPoint> result;
  for (size_t i = 0; i < polar.size(); ++i) {
    if (folding.is_stray[i] == 0 && !(is_left_out && is_left_out(i))) result.push_back(polar[i]);
  }
  return result;
}

std::vector<bool> PlacedWheel::outliers() const {
  constexpr size_t kNear = 9;
  std::vector<bool> result(points.size());
  if (std::ranges::count(folding.is_stray, 1) == 0) return result;
  const Neighbours neighbours(points);
  for (size_t i = 0; i < points.size(); ++i) {
    if (folding.is_stray[i] == 0) continue;
    const Neighbours::Found found = neighbours.nearest(points[i], kNear);
    result[i] = found.reach() > 3 * folding.reach * std::sqrt(blade_count) ||
                std::ranges::count_if(found, [&](size_t j) { return folding.is_stray[j] != 0; }) < 4;
  }
  return result;
}

void PlacedWheel::explaining(const std::function<void()>& work) const {
  try {
    work();
  } catch (const Error& error) {
    if (repeats > 2) throw;
    throw Error(
        fmt::format("it has no rotational symmetry beyond half a turn; for one blade, use 'fairloft slice'. "
                    "As a wheel of two blades: {}",
                    error.what()));
  }
}

PlacedWheel place_wheel(const Mesh& input, std::optional<Ray> axis, std::optional<int> blade_count) {
  report_progress("Finding the axis");
  PlacedWheel wheel{.points = working_points(input)};
  const WheelAxis found = find_wheel_axis(wheel.points, axis, blade_count);
  const std::optional<Axis> world = world_axis_at(found.line, wheel.points, input.triangles.size());
  const Plane plane = plane_with_normal(found.line.point, found.line.direction);
  wheel.axis = world.value_or(Axis());
  move_wheel(wheel,
             world ? Motion{} : Motion{{plane.x_axis, plane.y_axis, plane.normal()}, plane.origin}.inverse());

  report_progress("Folding the blades onto one");
  wheel.repeats = found.repeats;
  wheel.explaining([&] { map_wheel(wheel, found.repeats, blade_count, input.triangles.empty(), !world); });
  const Motion back = wheel.motion.inverse();
  wheel.line = {back({}), back.turned(wheel.axis.direction())};
  return wheel;
}

}  // namespace fairloft
