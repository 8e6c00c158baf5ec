#include "surface/frame/orientation.h"

#include "geometry/polygon.h"
#include "geometry/polyline.h"

namespace fairloft {
namespace {

std::vector<Point3> polyline_of(const Contour& contour) {
  std::vector<Point3> points = contour.positions();
  if (contour.closed) points.push_back(points.front());
  return points;
}

Point3 travel(const std::vector<Pose>& poses, size_t from, size_t to) {
  const Point3 step = poses[to].centre - poses[from].centre;
  return norm(step) > kNegligible * poses[from].length ? unit(step) : Point3{};
}

void orient_closed(std::vector<Contour>& contours, std::vector<Pose>& poses, std::array<bool, 2> collapsed) {
  const auto flip = [&](size_t j) {
    contours[j] = reversed(contours[j]);
    poses[j].normal = -1.0 * poses[j].normal;
  };
  double advance = 0;
  if (collapsed[0]) poses[0].normal = poses[1].normal;
  for (size_t j = 1; j < poses.size(); ++j) {
    if (collapsed[1] && j + 1 == poses.size()) poses[j].normal = poses[j - 1].normal;
    // The normals alone decide between planes that are nearly parallel, the way of travel between the others.
    const Point3 way = travel(poses, j - 1, j);
    const Point3 before = poses[j - 1].normal;
    if (dot(before, poses[j].normal) + 2 * dot(before, way) * dot(poses[j].normal, way) < 0) flip(j);
    advance += dot(before + poses[j].normal, poses[j].centre - poses[j - 1].centre);
  }
  for (size_t j = 0; j < poses.size() && advance < 0; ++j) flip(j);
}

void orient_open(std::vector<Contour>& contours, std::vector<Pose>& poses) {
  constexpr int kSamples = 64;
  for (size_t j = 0; j < poses.size(); ++j) {
    const Point3 way =
        travel(poses, std::max<size_t>(j, 1) - 1, j) + travel(poses, j, std::min(j + 1, poses.size() - 1));
    poses[j].normal = norm(way) > 0 ? unit(way) : Point3{};
  }
  for (size_t j = 1; j < poses.size(); ++j) {
    if (poses[j - 1].length == 0 || poses[j].length == 0) continue;
    const std::vector<Point3> before = resampled(polyline_of(contours[j - 1]), kSamples);
    const std::vector<Point3> here = resampled(polyline_of(contours[j]), kSamples);
    double preference = 0;
    for (int i = 1; i < kSamples; ++i) {
      preference += dot(carried(before[i], poses[j - 1], poses[j]), here[i] - here[kSamples - i]);
    }
    if (preference < 0) contours[j] = reversed(contours[j]);
  }
}

}  // namespace

Pose pose_of(const Contour& contour) {
  if (contour.vertices.size() == 1) return {contour.vertices.front().position, {}, 0};
  const std::vector<Point3> points = polyline_of(contour);
  Pose pose{{}, area_vector(points), polyline_length(points)};
  for (size_t i = 1; i < points.size(); ++i) {
    pose.centre += (norm(points[i] - points[i - 1]) / pose.length) * mix(points[i - 1], points[i], 0.5);
  }
  if (contour.closed && norm(pose.normal) > 0) pose.normal = unit(pose.normal);
  return pose;
}

std::vector<Pose> orient(std::vector<Contour>& contours, std::array<bool, 2> collapsed) {
  std::vector<Pose> poses;
  poses.reserve(contours.size());
  for (const Contour& contour : contours) poses.push_back(pose_of(contour));
  if (contours.front().closed) {
    orient_closed(contours, poses, collapsed);
  } else {
    orient_open(contours, poses);
  }
  return poses;
}

Point3 carried(Point3 point, const Pose& from, const Pose& to) {
  const Point3 offset = (1 / from.length) * (point - from.centre);
  const Point3 axis = cross(from.normal, to.normal);
  const double cosine = dot(from.normal, to.normal);
  if (cosine < -0.99) return offset;
  return offset + cross(axis, offset) + (1 / (1 + cosine)) * cross(axis, cross(axis, offset));
}

}  // namespace fairloft
