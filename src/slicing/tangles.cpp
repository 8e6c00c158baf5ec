#include "slicing/tangles.h"

#include <fmt/core.h>

#include "fairloft/error.h"
#include "geometry/polygon.h"
#include "slicing/source.h"
#include "slicing/tour.h"

namespace fairloft {
namespace {

/// The points at which the line turns back, after and before a run of over `depth`.
std::vector<Point2> reversals_of(const std::vector<Point2>& line, double depth) {
  constexpr double kBack = 140 * kDegree;
  std::vector<Point2> coarse;
  for (const int i : thin_out<Point2>(line, depth, HUGE_VAL)) coarse.push_back(line[i]);
  std::vector<Point2> reversals;
  for (int i = 1; i + 1 < count_of(coarse); ++i) {
    if (std::abs(turn_at(coarse, i, false)) > kBack) reversals.push_back(coarse[i]);
  }
  return reversals;
}

/// About the greatest thickness of a loop that is thin.
double girth_of(const std::vector<Point2>& loop) {
  return 4 * std::abs(signed_area(loop)) / (polyline_length(loop) + norm(loop.back() - loop.front()));
}

/// The sides of a thin edge may graze each other, so loops thinner than `depth` are cut off and do not count.
std::optional<Point2> deep_crossing(std::vector<Point2> line, double depth) {
  constexpr int kMostGrazes = 32;
  const bool closed = norm(line.back() - line.front()) == 0;
  for (int graze = 0; graze < kMostGrazes; ++graze) {
    const auto crossing = find_crossing(line);
    if (!crossing) break;
    const auto a = line.begin() + crossing->first;
    const auto b = line.begin() + crossing->second;
    const Point2 place = mix(a[0], a[1], cross(b[0] - a[0], b[1] - b[0]) / cross(a[1] - a[0], b[1] - b[0]));
    std::vector<Point2> inner{place};
    inner.insert(inner.end(), a + 1, b + 1);
    inner.push_back(place);
    line.insert(line.erase(a + 1, b + 1), place);
    if (closed && girth_of(line) < girth_of(inner)) std::swap(line, inner);
    if (girth_of(inner) > depth) return place;
  }
  return std::nullopt;
}

}  // namespace

void refuse_tangle(const std::vector<Point3>& cut, const Levels& levels, double level) {
  // A blade has two edges, and a finned body a few more.
  constexpr size_t kMostReversals = 12;
  // No scan is noisier, and a cut that zigzags all along would pass for noise.
  constexpr double kMostNoise = 0.02;
  std::vector<Point2> line;
  const double size = extent(cut);
  for (const Point3 point : cut) {
    const Point3 place = levels.flat(point);
    // Two sides that cross exactly in a point of both would only touch.
    line.push_back(Point2{place.x, place.y} + rotated({1e-9 * size, 0}, count_of(line)));
  }
  if (norm(cut.back() - cut.front()) == 0) line.back() = line.front();
  const double depth = std::clamp(8 * scatter_of(cut), kOwnAim * size, kMostNoise * size);
  const auto refuse = [&](const std::string& fault, Point2 place) {
    const Point3 point = levels.lifted({place.x, place.y, level});
    throw Error(
        fmt::format("its cut at {:.6g} {} near ({:.6g}, {:.6g}, {:.6g}), so it is no section of a part; mend "
                    "the mesh there, "
                    "or choose other cuts with --by, --axis and --at",
                    level, fault, point.x, point.y, point.z));
  };
  if (const std::vector<Point2> reversals = reversals_of(line, depth); reversals.size() > kMostReversals)
    refuse(fmt::format("zigzags, turning back {} times,", reversals.size()), reversals[reversals.size() / 2]);
  if (const std::optional<Point2> place = deep_crossing(line, depth)) refuse("crosses itself", *place);
}

}  // namespace fairloft
