#include "surface/frame/sides.h"

#include "geometry/polygon.h"
#include "surface/frame/halves.h"
#include "surface/frame/reading.h"

namespace fairloft {
namespace {

Point3 vertex_of(const Contour& contour, int i) {
  return contour.vertices[wrap(i, count_of(contour.vertices))].position;
}

bool is_corner(const Contour& contour, int i) {
  return std::ranges::binary_search(contour.corners, wrap(i, count_of(contour.vertices)));
}

/// From the mirror to the mirror, or to an open end. A line that lies in the mirror goes from tip to tip, and
/// the way that `along` points.
Frame::Side half_of(const Frame& frame, int j, const Plane& mirror, Point3 along) {
  const Contour& contour = frame.contours[j];
  const int count = count_of(contour.vertices);
  const auto side = [](double from, double to) {
    return Frame::Side{from, to, static_cast<int>(std::ceil(from)), static_cast<int>(std::floor(to))};
  };
  if (count == 1) return {};
  const std::vector<Point3> points = contour.positions();
  const bool is_inside =
      std::ranges::all_of(points, [&](Point3 point) { return std::abs(mirror.height(point)) <= frame.same; });
  std::array halves{side(0, (count - 1) / 2.0), side((count - 1) / 2.0, count - 1)};
  if (contour.closed && (is_inside || frame.images[j].empty())) {
    halves = {side(contour.corners.front(), contour.corners.back()),
              side(contour.corners.back(), contour.corners.front() + count)};
  } else if (contour.closed) {
    const double start = frame.images[j].front() / 2.0;
    halves = {side(start, start + count / 2.0), side(start + count / 2.0, start + count)};
  }
  return std::ranges::max(halves, {}, [&](const Frame::Side& half) {
    if (is_inside) return dot(vertex_of(contour, half.last) - vertex_of(contour, half.first), along);
    double sum = 0;
    for (int i = half.first; i <= half.last; ++i) sum += mirror.height(vertex_of(contour, i));
    return sum;
  });
}

std::vector<Frame::Side> halves_of(const Frame& frame, const Plane& mirror) {
  const auto widest =
      static_cast<int>(std::ranges::max_element(frame.poses, {}, &Pose::length) - frame.poses.begin());
  std::vector<Frame::Side> halves(frame.contours.size());
  for (const int way : {1, -1}) {
    Point3 along;
    for (int j = widest; j >= 0 && j < count_of(halves); j += way) {
      const Contour& contour = frame.contours[j];
      halves[j] = half_of(frame, j, mirror, along);
      along = vertex_of(contour, halves[j].last) - vertex_of(contour, halves[j].first);
    }
  }
  return halves;
}

/// The corner at which a flat that stands square on the mirror ends, if a half starts (0) or ends (1) with
/// one. At a keel it has narrowed to nothing.
std::optional<int> end_of_flat(const Contour& contour, const Frame::Side& half, int end, const Plane& mirror,
                               double same) {
  const int start = end == 0 ? half.first : half.last;
  const Point2 foot = mirror.flat(vertex_of(contour, start));
  for (int i = start; i >= half.first && i <= half.last; i += end == 0 ? 1 : -1) {
    if (norm(mirror.flat(vertex_of(contour, i)) - foot) > same) break;
    if (is_corner(contour, i) || contour.vertices.size() == 1) return i;
  }
  return std::nullopt;
}

/// Whether the vertices on a plane hold a corner or an end of what was given (1), or make a flat of some
/// length (2).
int touch_of(const Frame& frame, size_t j, const Plane& plane) {
  const Contour& contour = frame.contours[j];
  constexpr double kLeastFlat = 0.05;
  const int count = count_of(contour.vertices);
  const auto is_on = [&](int i) { return plane.height(vertex_of(contour, i)) <= frame.same; };
  const auto is_end = [&](int i) {
    const bool ends_half =
        frame.wall && frame.mirror &&
        (wrap(i - frame.sides[j].first, count) == 0 || wrap(i - frame.sides[j].last, count) == 0);
    return ends_half || is_corner(contour, i) || (!contour.closed && (i == 0 || i == count - 1));
  };
  int touch = 0;
  for (int first = 0, last = 0; first < count; first = ++last) {
    if (!is_on(first)) continue;
    bool has_end = is_end(first);
    for (; last + 1 < (contour.closed ? first + count : count) && is_on(last + 1); ++last)
      has_end = has_end || is_end(last + 1);
    // Two points alone may lie on either side of a smooth extreme.
    const bool is_line = last - first > 1 || (is_end(first) && is_end(last));
    const bool is_long =
        norm(vertex_of(contour, last) - vertex_of(contour, first)) > kLeastFlat * frame.poses[j].length;
    touch = std::max(touch, is_line && is_long ? 2 : (has_end ? 1 : 0));
  }
  return touch;
}

}  // namespace

void add_corners_of_flats(Frame& frame, const LoftOptions& options, bool is_known) {
  constexpr double kWidestStep = 2;
  if (!frame.mirror) return;
  const Plane& mirror = *frame.mirror;
  const std::vector<Frame::Side> halves = halves_of(frame, mirror);
  for (const bool is_last : {false, true}) {
    bool has_flats = false;
    for (size_t j = 0; j < halves.size(); ++j) {
      const int end = is_last ? halves[j].last : halves[j].first;
      const Point3 point = vertex_of(frame.contours[j], end);
      const double step = norm(vertex_of(frame.contours[j], end + (is_last ? -1 : 1)) - point);
      has_flats = has_flats || 2 * (mirror.height(point) - frame.same) > (is_known ? 0 : kWidestStep * step);
    }
    for (size_t j = 0; j < halves.size() && has_flats; ++j) {
      Contour& contour = frame.contours[j];
      if (frame.is_collapsed(j) || !has_free_corners(options, frame.sources[j])) continue;
      const double crossing = is_last ? halves[j].to : halves[j].from;
      std::vector<int> corners = contour.corners;
      for (const double index : {std::floor(crossing), std::ceil(crossing)})
        corners.push_back(wrap(static_cast<int>(index), count_of(contour.vertices)));
      set_corners(contour, frame.sections[j], corners, options.point_tolerance);
    }
  }
}

void add_corners_of_waists(Frame& frame, const LoftOptions& options) {
  if (!frame.mirror) return;
  const Plane& mirror = *frame.mirror;
  const std::vector<Frame::Side> halves = halves_of(frame, mirror);
  for (size_t j = 0; j < halves.size(); ++j) {
    Contour& contour = frame.contours[j];
    if (frame.is_collapsed(j) || !has_free_corners(options, frame.sources[j])) continue;
    const auto is_on = [&](int i) { return mirror.height(vertex_of(contour, i)) <= frame.same; };
    std::vector<int> corners = contour.corners;
    for (int i = halves[j].first + 1; i < halves[j].last; ++i) {
      const int vertex = wrap(i, count_of(contour.vertices));
      if (is_on(i) && !(is_on(i - 1) && is_on(i + 1)))
        corners.insert(corners.end(), {vertex, frame.images[j][vertex]});
    }
    set_corners(contour, frame.sections[j], corners, options.point_tolerance);
  }
}

std::vector<Frame::Side> find_sides(const Frame& frame) {
  if (!frame.mirror) {
    std::vector<Frame::Side> sides;
    for (const Contour& contour : frame.closed ? std::span<const Contour>() : frame.contours)
      sides.push_back({0, count_of(contour.vertices) - 1.0, 0, count_of(contour.vertices) - 1});
    return sides;
  }
  std::vector<Frame::Side> sides = halves_of(frame, *frame.mirror);
  for (const int end : {0, 1}) {
    std::vector<int> corners;
    for (size_t j = 0; j < sides.size(); ++j) {
      if (const auto corner = end_of_flat(frame.contours[j], sides[j], end, *frame.mirror, frame.same))
        corners.push_back(*corner);
    }
    for (size_t j = 0; j < sides.size() && corners.size() == sides.size(); ++j) {
      (end == 0 ? sides[j].first : sides[j].last) = corners[j];
      sides[j].has_flat.at(end) = true;
    }
  }
  return sides;
}

std::vector<Plane> find_bounds(const Frame& frame) {
  std::vector<Plane> bounds;
  const double same = frame.same;
  if (const std::optional<Plane> own = frame.mirror ? frame.mirror : find_wall(frame, same))
    bounds.push_back(*own);
  Box box;
  for (const std::vector<Point3>& points : frame.sections) {
    for (const Point3 point : points) box.include(point);
  }
  for (const Point3 axis : kAxes) {
    for (const Plane& plane :
         {plane_with_normal(box.low, axis), flipped(plane_with_normal(box.high, axis))}) {
      std::vector<int> touches;
      for (size_t j = 0; j < frame.contours.size(); ++j) {
        const bool lies_in_it =
            std::ranges::all_of(frame.sections[j], [&](Point3 point) { return plane.height(point) <= same; });
        touches.push_back(lies_in_it ? 0 : touch_of(frame, j, plane));
      }
      // A flat in two sections in a row, or an edge in three: two may lie on either side of a smooth extreme.
      bool is_bound = false;
      for (size_t j = 1; j < touches.size(); ++j) {
        is_bound = is_bound || touches[j - 1] + touches[j] == 4 ||
                   (j > 1 && touches[j - 2] * touches[j - 1] * touches[j] > 0);
      }
      const auto is_same = [&](const Plane& other) {
        return dot(other.normal(), plane.normal()) > 1 - 1e-9 && other.height(plane.origin) <= same;
      };
      if (is_bound && std::ranges::none_of(bounds, is_same)) bounds.push_back(plane);
    }
  }
  return bounds;
}

}  // namespace fairloft
