#include "surface/frame/halves.h"

#include <fmt/core.h>

#include <numeric>

#include "geometry/polygon.h"

namespace fairloft {
namespace {

/// The indices of a closed half from where it leaves the wall to where it comes back.
std::vector<size_t> way_off_wall(const std::vector<Point3>& half, const Plane& wall, double tolerance) {
  const int count = count_of(half) - 1;
  const auto is_on = [&](int i) { return wall.height(half[wrap(i, count)]) <= tolerance; };
  int first = 0;
  while (first < count && !(is_on(first - 1) && is_on(first) && !is_on(first + 1))) ++first;
  if (first == count)
    throw Error("it is closed and has no side on the mirror's plane, so it is no half; leave out --mirror");
  int last = first + count - 1;
  while (is_on(last - 1)) --last;
  std::vector<size_t> way;
  for (int i = first; i <= last; ++i) way.push_back(wrap(i, count));
  return way;
}

bool stands_on(const Contour& contour, const Plane& plane, double tolerance) {
  const auto is_on = [&](int i) { return plane.height(contour.vertices[i].position) <= tolerance; };
  if (!contour.closed) return is_on(0) || is_on(count_of(contour.vertices) - 1);
  return std::ranges::count_if(contour.corners, is_on) > 1;
}

bool is_symmetric(const Frame& frame, const Plane& plane, double tolerance) {
  for (size_t j = 0; j < frame.contours.size(); ++j) {
    const std::vector<Contour::Vertex>& vertices = frame.contours[j].vertices;
    const auto is_in_plane = [&](const Contour::Vertex& vertex) {
      return std::abs(plane.height(vertex.position)) <= tolerance;
    };
    if (frame.is_collapsed(j) && std::ranges::all_of(vertices, is_in_plane)) continue;
    if (images_in(frame.contours[j], plane, tolerance).empty()) return false;
  }
  return true;
}

}  // namespace

Listed as_given(const std::vector<Point3>& points) {
  Listed listed{points, std::vector<size_t>(points.size()), std::vector<bool>(points.size())};
  std::iota(listed.origins.begin(), listed.origins.end(), 0);
  return listed;
}

Plane wall_of_halves(std::span<const std::vector<Point3>> sections, Point3 normal, double tolerance) {
  if (!(norm(normal) > 0) || !std::isfinite(norm(normal)))
    throw Error("the mirror's normal has no direction");
  const Plane plane = plane_with_normal({}, normal);
  std::array<std::optional<std::pair<size_t, size_t>>, 2> firsts;
  for (size_t j = 0; j < sections.size(); ++j) {
    for (size_t i = 0; i < sections[j].size(); ++i) {
      const double height = plane.height(sections[j][i]);
      auto& first = firsts.at(height < 0 ? 1 : 0);
      if (std::abs(height) > tolerance && !first) first.emplace(j + 1, i + 1);
    }
  }
  const auto& [above, below] = firsts;
  if (above && below) {
    throw Error(
        fmt::format("point {} of section {} and point {} of section {} lie on either side of the mirror's "
                    "plane, so these "
                    "are no halves; name another axis, or leave out --mirror",
                    above->second, above->first, below->second, below->first));
  }
  return below ? flipped(plane) : plane;
}

Listed completed(const std::vector<Point3>& half, const Plane& wall, double tolerance) {
  const auto height = [&](size_t i) { return wall.height(half[i]); };
  std::vector<size_t> way = as_given(half).origins;
  if (std::ranges::all_of(way, [&](size_t i) { return height(i) <= tolerance; })) return as_given(half);
  if (half.size() > 3 && norm(half.back() - half.front()) <= tolerance)
    way = way_off_wall(half, wall, tolerance);
  if (height(way.back()) > std::max(height(way.front()), tolerance)) std::ranges::reverse(way);
  Listed whole;
  const auto add = [&](size_t i, bool is_image) {
    whole.points.push_back(is_image ? mirrored(half[i], wall) : half[i]);
    whole.origins.push_back(i);
    whole.is_image.push_back(is_image);
  };
  for (const size_t i : way) add(i, false);
  if (height(way.back()) <= tolerance) way.pop_back();
  std::ranges::reverse(way);
  for (const size_t i : way) add(i, true);
  if (height(way.back()) <= tolerance) whole.points.back() = whole.points.front();
  return whole;
}

std::optional<Plane> find_wall(const Frame& frame, double tolerance) {
  for (const Point3 axis : kAxes) {
    for (const Plane& plane : {plane_with_normal({}, axis), flipped(plane_with_normal({}, axis))}) {
      double lowest = HUGE_VAL;
      size_t standing = 0;
      for (const Contour& contour : frame.contours) {
        const auto [low, high] =
            std::ranges::minmax(contour.positions(), {}, [&](Point3 point) { return plane.height(point); });
        lowest = std::min(lowest, plane.height(low));
        standing += plane.height(high) > tolerance && stands_on(contour, plane, tolerance) ? 1 : 0;
      }
      if (lowest >= 0 && 2 * standing > frame.contours.size()) return plane;
    }
  }
  return std::nullopt;
}

std::vector<int> images_in(const Contour& contour, const Plane& plane, double tolerance) {
  const int count = count_of(contour.vertices);
  const auto gap = [&](int i, int image) {
    return norm(mirrored(contour.vertices[i].position, plane) -
                contour.vertices[wrap(image, count)].position);
  };
  for (int sum = contour.closed ? 0 : count - 1; sum < count; ++sum) {
    std::vector<int> images;
    for (int i = 0; i < count && gap(i, sum - i) <= tolerance; ++i) images.push_back(wrap(sum - i, count));
    if (count_of(images) == count) return images;
  }
  return {};
}

std::optional<Plane> find_mirror(const Frame& frame, double tolerance) {
  std::vector<Point3> all;
  for (const Contour& contour : frame.contours) {
    for (const Contour::Vertex& vertex : contour.vertices) all.push_back(vertex.position);
  }
  const Spread spread = spread_of(all);
  for (const Point3 axis : {kAxes[1], kAxes[0], kAxes[2]}) {
    for (const Point3 origin : {Point3{}, spread.centre}) {
      if (const Plane plane = plane_with_normal(origin, axis); is_symmetric(frame, plane, tolerance))
        return plane;
    }
  }
  // Askew, the two sides are rounded differently.
  for (const Point3 axis : spread.axes) {
    if (const Plane plane = plane_with_normal(spread.centre, axis); is_symmetric(frame, plane, 2 * tolerance))
      return plane;
  }
  return std::nullopt;
}

}  // namespace fairloft
