#include "slicing/face_borders.h"

#include <map>

#include "geometry/polygon.h"
#include "measure/sewing.h"
#include "slicing/source.h"

namespace fairloft {
namespace {

bool has_free_tangent(const std::vector<double>& knots, int degree) {
  for (int i = degree + 1; i + 2 * degree < count_of(knots); ++i) {
    if (knots[i] == knots[i + degree - 1]) return true;
  }
  return false;
}

struct BorderCrossing {
  Point3 position;
  Point3 normal;
  Point3 inward;
};

double fold_between(const BorderCrossing& a, const BorderCrossing& b) {
  const double acute = std::atan2(norm(cross(a.normal, b.normal)), std::abs(dot(a.normal, b.normal)));
  return dot(a.inward, b.inward) > 0 ? kPi - acute : acute;
}

}  // namespace

FaceBorders::FaceBorders(std::span<const MeshedFace> faces, const Levels& levels) {
  // A border that runs along the cuts is a kink of the span, and no corner of a section.
  constexpr double kLeastSlope = 0.1;
  for (const MeshedFace& face : faces) {
    const BSplineSurface& surface = face.surface;
    if (surface.poles.empty()) {
      may_fold_within_ = true;
      continue;
    }
    may_fold_within_ = may_fold_within_ || has_free_tangent(surface.knots_u, surface.degree_u) ||
                       has_free_tangent(surface.knots_v, surface.degree_v);
    // With the third corner of its triangle.
    std::map<MeshEdge, std::uint32_t> unshared;
    for (const Triangle& triangle : face.mesh.triangles) {
      for (size_t k = 0; k < 3; ++k) {
        const MeshEdge edge = std::minmax(triangle[k], triangle[(k + 1) % 3]);
        if (unshared.erase(edge) == 0) unshared.emplace(edge, triangle[(k + 2) % 3]);
      }
    }
    for (const auto& [edge, third] : unshared) {
      const auto [a, b, c] = face.mesh.corners({edge.first, edge.second, third});
      const std::array heights{levels.flat(a).z, levels.flat(b).z};
      if (std::abs(heights[1] - heights[0]) * levels.spacing() <= kLeastSlope * norm(b - a)) continue;
      sides_.push_back({surfaces_.size(),
                        {a, b},
                        {face.places[edge.first], face.places[edge.second]},
                        heights,
                        cross(cross(b - a, c - a), b - a)});
    }
    surfaces_.emplace_back(surface);
  }
}

std::optional<std::vector<FaceBorders::Joint>> FaceBorders::joints_of(const MeshCutter::Cut& cut,
                                                                      double level, double gap) const {
  constexpr size_t kMostFaces = 64;
  std::vector<BorderCrossing> crossings;
  for (const Side& side : sides_) {
    if ((side.levels[0] < level) == (side.levels[1] < level)) continue;
    const double share = (level - side.levels[0]) / (side.levels[1] - side.levels[0]);
    const SurfaceJet jet = surfaces_[side.face].jet(mix(side.places[0], side.places[1], share));
    crossings.push_back({mix(side.ends[0], side.ends[1], share), unit(cross(jet.du, jet.dv)), side.inward});
  }
  if (crossings.size() > 2 * kMostFaces) return std::nullopt;
  std::map<size_t, double> folds;
  while (crossings.size() > 1) {
    const BorderCrossing own = crossings.back();
    crossings.pop_back();
    const auto apart = [&](Point3 point) { return norm(point - own.position); };
    const auto mate = std::ranges::min_element(
        crossings, {}, [&](const BorderCrossing& other) { return apart(other.position); });
    if (apart(mate->position) > gap) continue;
    const auto nearest = std::ranges::min_element(cut.points, {}, apart);
    const bool is_end = !cut.closed && (nearest == cut.points.begin() || nearest + 1 == cut.points.end());
    if (apart(*nearest) <= gap && !is_end) {
      double& fold = folds[nearest - cut.points.begin()];
      fold = std::max(fold, fold_between(own, *mate));
    }
    crossings.erase(mate);
  }
  std::vector<Joint> joints;
  for (const auto& [point, fold] : folds) joints.push_back({point, fold});
  return joints;
}

std::vector<size_t> corners_among(const std::vector<FaceBorders::Joint>& joints, const MeshCutter::Cut& cut,
                                  const std::vector<size_t>& sharp, double flatness) {
  const int last = count_of(cut.points) - 1;
  const auto point_of = [&](int k) {
    if (!cut.closed && (k < 0 || k == count_of(joints))) return k < 0 ? 0 : last;
    const int laps = k < 0 ? -1 : k / count_of(joints);
    return static_cast<int>(joints[wrap(k, count_of(joints))].point) + laps * last;
  };
  const auto at = [&](int i) { return cut.points[cut.closed ? wrap(i, last) : i]; };
  const auto is_straight = [&](int from, int to) {
    for (int i = from + 1; i < to; ++i) {
      if (distance_to_segment(at(i), at(from), at(to)) > flatness) return false;
    }
    return true;
  };
  // A fitted face may curl within a hair of its border, so a fold must also last over some distance.
  const auto arm = [&, reach = kOwnAim * extent(cut.points)](int from, int way) {
    int to = from + way;
    while ((cut.closed ? std::abs(to - from) < last / 2 : to > 0 && to < last) &&
           norm(at(to) - at(from)) < reach)
      to += way;
    return unit(at(to) - at(from));
  };
  std::vector<size_t> corners;
  for (int k = 0; k < count_of(joints); ++k) {
    const auto [before, here, after] = std::array{point_of(k - 1), point_of(k), point_of(k + 1)};
    const bool ends_line =
        (is_straight(before, here) || is_straight(here, after)) && !is_straight(before, after);
    const auto [point, fold] = joints[k];
    const bool is_steep = std::max(std::cos(fold), -dot(arm(here, -1), arm(here, 1))) < kCreaseCosine;
    const bool is_crease = is_steep || (fold > kDegree && std::ranges::binary_search(sharp, point));
    if (is_crease || ends_line) corners.push_back(point);
  }
  return corners;
}

}  // namespace fairloft
