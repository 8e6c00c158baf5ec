#include "surface/body.h"

#include "geometry/tessellation.h"

namespace fairloft {
namespace {

Mesh side_by_side(const std::vector<MeshedFace>& faces) {
  Mesh mesh;
  for (const MeshedFace& face : faces) mesh.append(face.mesh);
  if (mesh.triangles.empty()) throw Error("it has no surface to measure against");
  return mesh;
}

}  // namespace

Body::Body(const std::vector<MeshedFace>& faces) : tree_(side_by_side(faces)), size_(extent(mesh().points)) {
  std::uint32_t first = 0;
  for (const MeshedFace& given : faces) {
    Face& face = faces_.emplace_back();
    if (!given.surface.poles.empty()) face.surface.emplace(given.surface);
    face.beyond_triangle = first + given.mesh.triangles.size();
    face.outward = outward_of(first, face.beyond_triangle);
    first = face.beyond_triangle;
    const size_t count = places_.size() + given.mesh.points.size();
    places_.insert(places_.end(), given.places.begin(), given.places.end());
    places_.resize(count);
  }
}

/// A ray from outside crosses the surface an even number of times. Several vote, since some leave by an open
/// end.
double Body::outward_of(std::uint32_t first, std::uint32_t beyond) const {
  constexpr std::uint32_t kVoters = 41;
  int vote = 0;
  for (std::uint32_t i = first; i < beyond; i += (beyond - first) / kVoters + 1) {
    const Point3 normal = unit(mesh().area_of(mesh().triangles[i]));
    const Point3 centre = mesh().centre_of(mesh().triangles[i]);
    if (!std::isfinite(norm(normal))) continue;
    for (const int way : {1, -1})
      vote -= way * (tree_.crossings(centre + (way * 1e-9 * size_) * normal, way * normal) % 2);
  }
  return vote < 0 ? -1 : 1;
}

const Body::Face& Body::face_of(std::uint32_t triangle) const {
  return *std::ranges::upper_bound(faces_, triangle, {}, &Face::beyond_triangle);
}

Point3 Body::normal_of(std::uint32_t triangle) const {
  return face_of(triangle).outward * unit(mesh().area_of(mesh().triangles[triangle]));
}

std::pair<Body::Foot, double> Body::foot_on_face(Point3 point) const {
  const TriangleTree::Hit hit = tree_.nearest(point);
  const Face& face = face_of(hit.triangle);
  Foot foot{hit.position, normal_of(hit.triangle), 0, 0, hit.triangle};
  if (face.surface) {
    Point2 place;
    for (size_t k = 0; k < 3; ++k) place += hit.weights[k] * places_[mesh().triangles[hit.triangle][k]];
    const SurfaceJet jet = face.surface->nearest(point, place);
    const Point3 normal = unit(cross(jet.du, jet.dv));
    // A much nearer foot lies on a part of the surface that the face has trimmed away.
    if (std::abs(norm(point - jet.position) - hit.distance) < 4 * kBodyFineness * size_) {
      foot.position = jet.position;
      if (std::isfinite(norm(normal))) foot.normal = dot(normal, foot.normal) < 0 ? -1 * normal : normal;
    }
  }
  return {foot, hit.distance};
}

Body::Foot Body::foot_of(Point3 point) const {
  auto [foot, distance] = foot_on_face(point);
  const Point3 offset = point - foot.position;
  foot.deviation = dot(offset, foot.normal);
  if (norm(offset) - std::abs(foot.deviation) > 1e-3 * norm(offset) + 1e-12 * size_)
    settle_at_border(foot, point, distance);
  return foot;
}

/// The point stands askew on its foot, so that is on a crease, whose two sides tell in from out, or on an
/// open border.
void Body::settle_at_border(Foot& foot, Point3 point, double distance) const {
  const Point3 offset = point - foot.position;
  const Point3 own = normal_of(foot.triangle);
  Point3 other = own;
  const double same_place = 2 * kBodyFineness * size_;
  for (const TriangleTree::Hit& beside : tree_.within(foot.position, same_place)) {
    const TriangleTree::Hit hit = tree_.nearest_on(beside.triangle, point);
    if (hit.distance > 1.001 * distance + 1e-9 * size_ || norm(hit.position - foot.position) >= same_place)
      continue;
    if (dot(normal_of(hit.triangle), own) < dot(other, own)) other = normal_of(hit.triangle);
  }
  if (dot(other, own) > 0.95 && std::abs(foot.deviation) < 0.97 * norm(offset)) {
    foot.overshoot = norm(offset - foot.deviation * foot.normal);
    return;
  }
  foot.deviation = std::copysign(norm(offset), dot(offset, own + other));
  foot.normal = (1 / foot.deviation) * offset;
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
