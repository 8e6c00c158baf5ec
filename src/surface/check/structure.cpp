#include "geometry/polygon.h"
#include "geometry/surface.h"
#include "surface/check/check.h"
#include "surface/frame/halves.h"

namespace fairloft {
namespace {

/// The farthest point may be a given one's image in the mirror, or its repeat on the way back up a stem.
size_t given_point(const Frame& frame, const std::vector<Point3>& given, const Loft& loft) {
  if (loft.farthest_point < given.size()) return loft.farthest_point;
  const size_t j = std::ranges::find(frame.sources, loft.farthest_section) - frame.sources.begin();
  const Point3 point = frame.sections[j][loft.farthest_point];
  const Point3 image = frame.wall ? mirrored(point, *frame.wall) : point;
  const auto distance = [&](Point3 own) { return std::min(norm(own - point), norm(own - image)); };
  return std::ranges::min_element(given, {}, distance) - given.begin();
}

}  // namespace

void describe_structure(const Frame& frame, std::span<const std::vector<Point3>> given, Loft& loft) {
  loft.sources = frame.sources;
  loft.farthest_point = given_point(frame, given[loft.farthest_section], loft);
  loft.doubts.insert(loft.doubts.begin(), frame.doubts.begin(), frame.doubts.end());
  for (size_t j = 0; j < frame.joints.size(); ++j) {
    if (frame.joints[j] == Frame::Joint::kKink) loft.kinks.push_back(frame.sources[j]);
  }
  for (size_t k = loft.closed ? 0 : 1; k < loft.faces.size(); ++k) {
    const Spline3 border = IsoLines(loft.faces[k]).at_u(loft.faces[k].knots_u.front());
    std::vector<std::optional<size_t>> points(loft.stations.size());
    bool is_crease = false;
    for (size_t j = 0; j < points.size(); ++j) {
      const Point3 place = border.at(loft.stations[j]);
      double nearest = 1e-5 * frame.poses[j].length + 2 * loft.max_distance;
      for (const int corner : frame.contours[j].corners) {
        const Contour::Vertex& vertex = frame.contours[j].vertices[corner];
        if (frame.is_collapsed(j) || norm(vertex.position - place) > nearest) continue;
        nearest = norm(vertex.position - place);
        is_crease = true;
        points[j] =
            vertex.source < given[frame.sources[j]].size() ? std::optional(vertex.source) : std::nullopt;
      }
    }
    if (is_crease) loft.creases.push_back(points);
  }
}

}  // namespace fairloft
