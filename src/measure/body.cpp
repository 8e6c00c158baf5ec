#include "measure/body.h"

#include "geometry/shells.h"
#include "geometry/tessellation.h"

namespace fairloft {
namespace {

Mesh side_by_side(const std::vector<MeshedFace>& faces) {
  Mesh mesh;
  for (const MeshedFace& face : faces) mesh.append(face.mesh);
  if (mesh.triangles.empty()) throw Error("it has no surface to measure against");
  return mesh;
}

/// A triangle without area has no normal.
std::vector<MeshedFace> without_flat_triangles(std::vector<MeshedFace> faces) {
  for (MeshedFace& face : faces)
    std::erase_if(face.mesh.triangles, [&](const Triangle& t) { return !(norm(face.mesh.area_of(t)) > 0); });
  std::erase_if(faces, [](const MeshedFace& face) { return face.mesh.triangles.empty(); });
  return faces;
}

Point2 speeds_on(const SurfacePatches& surface, const std::vector<Point2>& places) {
  const size_t stride = places.size() / 16 + 1;
  Point2 sum{1e-100, 1e-100};
  for (size_t i = 0; i < places.size(); i += stride) {
    const SurfaceJet jet = surface.jet(places[i]);
    sum += {norm(jet.du), norm(jet.dv)};
  }
  return (static_cast<double>(stride) / count_of(places)) * sum;
}

Mesh in_parameters(const MeshedFace& face, Point2 speeds) {
  Mesh flat{{}, face.mesh.triangles};
  for (const Point2 place : face.places) flat.points.push_back({speeds.x * place.x, speeds.y * place.y, 0});
  return flat;
}

bool is_all_solid(const Sewing& sewing) {
  size_t count = 0;
  for (const std::vector<std::uint32_t>& solid : sewing.solids) count += solid.size();
  return count == sewing.outward.size();
}

bool box_holds(const Box& box, Point3 point) {
  return std::ranges::all_of(
      kCoordinates, [&](auto axis) { return box.low.*axis <= point.*axis && point.*axis <= box.high.*axis; });
}

}  // namespace

Body::ExactFace::ExactFace(const MeshedFace& face)
    : surface(face.surface), speeds(speeds_on(surface, face.places)), trim(in_parameters(face, speeds)) {}

std::optional<SurfaceJet> Body::ExactFace::nearest(Point3 point, Point2 place, double slack) const {
  const SurfaceJet jet = surface.nearest(point, place);
  if (trim.nearest({speeds.x * place.x, speeds.y * place.y, 0}, 2 * slack).distance > slack)
    return std::nullopt;
  return jet;
}

Body::Body(const std::vector<MeshedFace>& faces) : Body(without_flat_triangles(faces), std::nullopt) {}

Body::Body(const std::vector<MeshedFace>& faces, std::optional<double> size_of_whole)
    : tree_(side_by_side(faces)),
      box_(box_of(mesh().points)),
      size_(size_of_whole.value_or(norm(box_.high - box_.low))),
      sewing_(sewing_of(tree_, 3 * kBodyFineness * size_)) {
  std::uint32_t beyond = 0;
  for (const MeshedFace& given : faces) {
    Face& face = faces_.emplace_back();
    if (!given.surface.poles.empty()) face.exact.emplace(given);
    face.beyond_triangle = beyond += given.mesh.triangles.size();
    const size_t count = places_.size() + given.mesh.points.size();
    places_.insert(places_.end(), given.places.begin(), given.places.end());
    places_.resize(count);
  }
  if (sewing_.solids.size() > 1 && !size_of_whole) add_solids(faces);
}

void Body::add_solids(const std::vector<MeshedFace>& faces) {
  for (const std::vector<std::uint32_t>& triangles : sewing_.solids) {
    std::vector<MeshedFace> parts;
    std::uint32_t first = 0;
    for (size_t k = 0; k < faces.size(); first = faces_[k++].beyond_triangle) {
      std::vector<std::uint32_t> own(std::ranges::lower_bound(triangles, first),
                                     std::ranges::lower_bound(triangles, faces_[k].beyond_triangle));
      for (std::uint32_t& triangle : own) triangle -= first;
      if (!own.empty()) parts.push_back(part_of(faces[k], own));
    }
    Body solid(parts, size_);
    solids_.push_back(std::move(solid));
  }
}

const Body::Face& Body::face_of(std::uint32_t triangle) const {
  return *std::ranges::upper_bound(faces_, triangle, {}, &Face::beyond_triangle);
}

Point3 Body::normal_of(std::uint32_t triangle) const {
  return sewing_.outward[triangle] * unit(mesh().area_of(mesh().triangles[triangle]));
}

/// The deviation is that along the normal.
Body::Foot Body::foot_on_face(Point3 point, const TriangleTree::Hit& hit) const {
  Foot foot{hit.position, normal_of(hit.triangle), 0, 0, hit.triangle};
  if (const std::optional<ExactFace>& exact = face_of(hit.triangle).exact) {
    Point2 place;
    for (size_t k = 0; k < 3; ++k) place += hit.weights[k] * places_[mesh().triangles[hit.triangle][k]];
    const std::optional<SurfaceJet> jet = exact->nearest(point, place, kBodyFineness / 2 * size_);
    // The search may stall where the parameters are singular.
    if (jet && norm(point - jet->position) < hit.distance + 4 * kBodyFineness * size_) {
      foot.position = jet->position;
      const Point3 normal = unit(cross(jet->du, jet->dv));
      if (std::isfinite(norm(normal))) foot.normal = dot(normal, foot.normal) < 0 ? -1 * normal : normal;
    }
  }
  foot.deviation = dot(point - foot.position, foot.normal);
  return foot;
}

/// One foot on each face among the hits, and on each side of a crease in a face.
std::vector<Body::Foot> Body::feet_on_sides(Point3 point, const Hits& hits) const {
  std::vector<Foot> feet;
  for (const TriangleTree::Hit& hit : hits) {
    const auto is_same_side = [&](const Foot& foot) {
      return &face_of(foot.triangle) == &face_of(hit.triangle) &&
             dot(normal_of(foot.triangle), normal_of(hit.triangle)) > kCreaseCosine;
    };
    if (std::ranges::none_of(feet, is_same_side)) feet.push_back(foot_on_face(point, hit));
  }
  return feet;
}

/// The direction in which `offset` leaves the part by an open side of one of the hits, if it does.
std::optional<Point3> Body::way_past_border(Point3 offset, const Hits& hits) const {
  for (const TriangleTree::Hit& hit : hits) {
    for (unsigned k = 0; k < 3; ++k) {
      if ((sewing_.open_sides[hit.triangle] >> k & 1U) == 0 || hit.weights[(k + 2) % 3] > 0) continue;
      if (const Point3 way = exit_from(mesh(), hit.triangle, k); dot(offset, way) > 0) return way;
    }
  }
  return std::nullopt;
}

/// From inside, the first surface that one sees is a back.
bool Body::is_inside(Point3 point, Point3 away) const {
  // Slightly askew, or the ray might pass exactly between two triangles of a regular mesh.
  const Point3 direction = unit(away) + Point3{0.0113, 0.0171, 0.0237};
  const std::optional<std::uint32_t> seen = tree_.first_crossed(point, direction);
  return seen && dot(normal_of(*seen), direction) > 0;
}

/// Any triangle that is nearest within the mesh's error may belong to the nearest face.
Body::Foot Body::foot_on_surface(Point3 point) const {
  const double margin = 2 * kBodyFineness * size_;
  const Hits hits = tree_.nearest_ones(point, margin);
  const std::vector<Foot> feet = feet_on_sides(point, hits);
  Foot foot = std::ranges::min(feet, {}, [&](const Foot& each) { return norm(point - each.position); });
  Point3 offset = point - foot.position;
  const bool is_square = norm(offset) - std::abs(foot.deviation) <= 1e-3 * norm(offset) + 1e-12 * size_;
  // In a coarse mesh the two sides of a thin wall may pass through each other, and show their backs.
  const bool may_be_crossed = foot.deviation < 0 && !face_of(foot.triangle).exact && is_all_solid(sewing_);
  const bool is_disputed = may_be_crossed || std::ranges::any_of(feet, [&](const Foot& other) {
                             return other.deviation * foot.deviation <= 0;
                           });
  if (is_square && (!is_disputed || norm(offset) < margin)) return foot;
  if (const std::optional<Point3> way = is_square ? std::nullopt : way_past_border(offset, hits)) {
    const bool is_at_crease = std::ranges::any_of(
        feet, [&](const Foot& other) { return dot(other.normal, foot.normal) < kCreaseCosine; });
    const Point3 past = is_at_crease ? dot(offset, *way) * *way : offset - foot.deviation * foot.normal;
    foot.overshoot = norm(past);
    offset = offset - past;
    if (!is_at_crease || norm(offset) < 1e-12 * size_) return foot;
  }
  const bool is_missing = is_disputed ? is_inside(foot.position + offset, offset) : foot.deviation < 0;
  foot.deviation = is_missing ? -norm(offset) : norm(offset);
  foot.normal = (1 / foot.deviation) * offset;
  return foot;
}

Body::Foot Body::foot_of(Point3 point) const {
  Foot foot = foot_on_surface(point);
  // Inside one solid, the nearest face may be another's that is buried there.
  for (const Body& solid : solids_) {
    if (!box_holds(solid.box_, point)) continue;
    const Foot own = solid.foot_on_surface(point);
    if (own.deviation < std::min(foot.deviation, 0.0))
      foot = {own.position, own.normal, own.deviation, 0, foot.triangle};
  }
  return foot;
}

std::vector<MeshedFace> meshed_faces(const Loft& loft, double fineness) {
  Box box;
  for (const BSplineSurface& face : loft.faces) {
    for (const std::vector<Point3>& row : face.poles) {
      for (const Point3 pole : row) box.include(pole);
    }
  }
  const double size = norm(box.high - box.low);
  std::vector<MeshedFace> faces;
  for (const BSplineSurface& face : loft.faces)
    faces.push_back(tessellated(face, fineness * size / 2, std::sqrt(fineness) * size));
  return faces;
}

Mesh mesh_of(const std::vector<MeshedFace>& faces) {
  Mesh mesh = side_by_side(faces);
  mesh.weld();
  return mesh;
}

}  // namespace fairloft
