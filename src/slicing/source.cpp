#include "slicing/source.h"

#include <fmt/core.h>

#include "fairloft/error.h"
#include "geometry/polygon.h"

namespace fairloft {
namespace {

/// Drops points that are nearer to the one before than its scatter makes useful.
std::vector<Point3> spaced(const std::vector<Point3>& points, double least) {
  std::vector<Point3> kept{points.front()};
  for (const Point3 point : points) {
    if (norm(point - kept.back()) > least && norm(point - points.back()) > least) kept.push_back(point);
  }
  kept.push_back(points.back());
  return kept;
}

}  // namespace

void add_section(Slices& slices, const CutSection& section) {
  constexpr double kLeastTolerance = 2e-5;
  const double size = extent(section.points);
  slices.tolerance = std::max({slices.tolerance, 4 * section.scatter, kLeastTolerance * size});
  slices.sections.push_back(
      spaced(section.points, std::clamp(6 * section.scatter, 1e-5 * size, 1e-2 * size)));
  if (!section.note.empty() && std::ranges::count(slices.notes, section.note) == 0)
    slices.notes.push_back(section.note);
}

void refuse_several_blades(size_t parts) {
  throw Error(fmt::format(
      "it holds {} separate blades or parts; crop it to one, or give a whole wheel to 'fairloft reverse'",
      parts > 1 ? std::to_string(parts) : "several"));
}

}  // namespace fairloft
