#include "report/page/scene.h"

#include "blade/outline.h"
#include "geometry/polyline.h"
#include "geometry/statistics.h"
#include "measure/body.h"
#include "surface/quality.h"

namespace fairloft {

SurfaceScene::SurfaceScene() {
  scene_.fields.push_back({"Gaussian curvature", "1/mm\u00b2"});
  scene_.fields.push_back({"Mean curvature", "1/mm; positive where it bulges"});
}

void SurfaceScene::add_vertex(Point3 normal, double gaussian, double mean) {
  const bool is_regular = std::isfinite(norm(normal) + gaussian + mean);
  scene_.normals.push_back(is_regular ? normal : Point3{});
  scene_.fields[0].values.push_back(is_regular ? static_cast<float>(gaussian) : 0);
  scene_.fields[1].values.push_back(is_regular ? static_cast<float>(mean) : 0);
}

void SurfaceScene::add(const MeshedFace& face) {
  scene_.mesh.append(face.mesh);
  const SurfacePatches patches(face.surface);
  for (const Point2 place : face.places) {
    const SurfaceJet jet = patches.jet(place);
    const Point3 area = cross(jet.du, jet.dv);
    const Point3 normal = unit(area);
    const auto [l, m, n] = std::array{dot(jet.duu, normal), dot(jet.duv, normal), dot(jet.dvv, normal)};
    add_vertex(normal, (l * n - m * m) / dot(area, area),
               (2 * m * dot(jet.du, jet.dv) - l * dot(jet.dv, jet.dv) - n * dot(jet.du, jet.du)) /
                   (2 * dot(area, area)));
  }
}

void SurfaceScene::add(const Mesh& mesh) {
  scene_.mesh.append(mesh);
  std::vector<Point3> sums(mesh.points.size());
  for (const Triangle& triangle : mesh.triangles) {
    for (const std::uint32_t corner : triangle) sums[corner] += mesh.area_of(triangle);
  }
  for (const Point3 sum : sums) add_vertex(unit(sum), 0, 0);
}

void SurfaceScene::add_cap(const std::vector<Point3>& loop) {
  Mesh mesh{loop};
  const auto count = static_cast<std::uint32_t>(loop.size());
  auto ahead = static_cast<std::uint32_t>(far_pair(loop).first);
  std::uint32_t behind = (ahead + count - 1) % count;
  for (std::uint32_t left = count; left > 2; --left) {
    const std::uint32_t next = (ahead + 1) % count;
    const std::uint32_t before = (behind + count - 1) % count;
    const bool advances = norm(loop[next] - loop[behind]) < norm(loop[before] - loop[ahead]);
    mesh.triangles.push_back({behind, ahead, advances ? next : before});
    (advances ? ahead : behind) = advances ? next : before;
  }
  add(mesh);
}

void SurfaceScene::add_revolved(const std::vector<Point2>& meridian, const Axis& axis, double angle) {
  const auto steps = static_cast<std::uint32_t>(std::ceil(angle / (2 * kDegree)));
  Mesh mesh;
  for (int i = 0; i < count_of(meridian); ++i) {
    const Point2 normal =
        left_of(unit(meridian[std::min(i + 1, count_of(meridian) - 1)] - meridian[std::max(i - 1, 0)]));
    const int middle = std::min(std::max(i, 1), count_of(meridian) - 2);
    const double along =
        middle < 1 ? 0 : -circle_curvature(meridian[middle - 1], meridian[middle], meridian[middle + 1]);
    const double round = meridian[i].y > 0 ? normal.y / meridian[i].y : 0;
    for (std::uint32_t k = 0; k <= steps; ++k) {
      const auto here = static_cast<std::uint32_t>(mesh.points.size());
      mesh.points.push_back(axis.point(meridian[i], angle * k / steps));
      add_vertex(axis.point(normal, angle * k / steps), along * round, (along + round) / 2);
      if (i > 0 && k > 0)
        mesh.triangles.insert(mesh.triangles.end(), {{here - steps - 2, here - steps - 1, here},
                                                     {here - steps - 2, here, here - 1}});
    }
  }
  scene_.mesh.append(mesh);
}

Scene SurfaceScene::finished() const {
  Scene scene = scene_;
  const double size = extent(scene.mesh.points);
  for (Scene::Field& field : scene.fields) {
    std::vector<double> sizes;
    for (const float value : field.values) sizes.push_back(std::abs(value));
    field.knee = &field == scene.fields.data() ? 1 / (size * size) : 1 / size;
    field.limit = std::clamp(quantile(sizes, 0.8), 3 * field.knee, 300 * field.knee);
  }
  return scene;
}

Scene scene_of(const Loft& loft) {
  SurfaceScene surfaces;
  for (const MeshedFace& face : meshed_faces(loft, kBodyFineness / 2)) surfaces.add(face);
  Scene::Lines sections{"Sections", {}};
  for (const double v : loft.stations) {
    const std::vector<Spline3> pieces = drawn_section(loft, v);
    if (pieces.empty()) continue;
    const double size = extent(pieces.front().poles) + extent(pieces.back().poles);
    sections.polylines.push_back(polyline_of(pieces, kBodyFineness * size / 4, size / 60));
  }
  for (size_t end = 0; end < 2; ++end) {
    if (has_cap(loft, end))
      surfaces.add_cap(end == 0 ? sections.polylines.front() : sections.polylines.back());
  }
  Scene scene = surfaces.finished();
  scene.lines.push_back(sections);
  return scene;
}

}  // namespace fairloft
