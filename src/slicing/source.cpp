#include "slicing/source.h"

#include <fmt/core.h>

#include "fairloft/error.h"
#include "geometry/polygon.h"

namespace fairloft {

CutSection spaced(const CutSection& section, double least) {
  const std::vector<Point3>& points = section.points;
  const double same = kLeastSliceTolerance / 2 * extent(points);
  least = std::max(least, same);
  const size_t last = points.size() - 1;
  std::vector<size_t> stops = section.corners.value_or(std::vector<size_t>());
  const bool closed = norm(points.back() - points.front()) == 0;
  std::vector<size_t> corners;
  CutSection kept{{points.front()}};
  stops.push_back(last);
  size_t next = 1;
  for (const size_t stop : stops) {
    for (; next < stop; ++next) {
      if (norm(points[next] - kept.points.back()) > least && norm(points[next] - points[stop]) > least)
        kept.points.push_back(points[next]);
    }
    next = stop + 1;
    const bool is_at_end = norm(points[stop] - points.back()) <= same;
    if (stop == last || (!is_at_end && norm(points[stop] - kept.points.back()) > same))
      kept.points.push_back(points[stop]);
    const size_t corner = is_at_end ? 0 : kept.points.size() - 1;
    if (stop < last && (closed || corner > 0)) corners.push_back(corner);
  }
  std::ranges::sort(corners);
  corners.erase(std::unique(corners.begin(), corners.end()), corners.end());
  if (section.corners) kept.corners = corners;
  return kept;
}

void add_section(Slices& slices, const CutSection& section) {
  const double size = extent(section.points);
  slices.tolerance = std::max({slices.tolerance, 4 * section.scatter, kLeastSliceTolerance * size});
  CutSection kept = spaced(section, std::min(6 * section.scatter, 1e-2 * size));
  const Closure closure =
      norm(kept.points.back() - kept.points.front()) == 0 ? Closure::kClosed : Closure::kOpen;
  Structure& structure = slices.structure;
  structure.closure = slices.sections.empty() || structure.closure == closure ? closure : Closure::kAuto;
  structure.corners.push_back(std::move(kept.corners));
  slices.sections.push_back(std::move(kept.points));
  if (!section.note.empty() && std::ranges::count(slices.notes, section.note) == 0)
    slices.notes.push_back(section.note);
}

void refuse_several_blades(size_t parts) {
  throw Error(fmt::format(
      "it holds {} separate blades or parts; crop it to one, or give a whole wheel to 'fairloft reverse'",
      parts > 1 ? std::to_string(parts) : "several"));
}

}  // namespace fairloft
