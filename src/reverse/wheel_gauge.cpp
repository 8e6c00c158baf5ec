#include "reverse/wheel_gauge.h"

#include "geometry/neighbours.h"

namespace fairloft {
namespace {

/// Its triangles face along the first direction times the second.
Mesh grid_mesh(int columns, int rows, const std::function<Point3(int, double)>& point) {
  Mesh mesh;
  const auto height = static_cast<std::uint32_t>(rows + 1);
  for (int i = 0; i < columns; ++i) {
    for (int j = 0; j <= rows; ++j) {
      const auto here = static_cast<std::uint32_t>(mesh.points.size());
      mesh.points.push_back(point(i, static_cast<double>(j) / rows));
      if (i > 0 && j > 0)
        mesh.triangles.insert(mesh.triangles.end(), {{here - height - 1, here - 1, here},
                                                     {here - height - 1, here, here - height}});
    }
  }
  return mesh;
}

Mesh face_mesh(const Blade& blade, const Brep::Face& face, size_t own_face, bool is_fillet) {
  const SurfacePatches patches(std::get<BSplineSurface>(face.surface));
  const Brep::Loop& loop = face.loops.front();
  const int sides = blade.face(own_face).poles.front().size() < 8 ? 4 : (blade.face_count() > 2 ? 250 : 500);
  std::vector<double> us = blade.samples(own_face, sides / 2);
  // A round edge amid a face has its knots close together.
  const std::vector<double> breaks = blade.edge_basis(own_face, 3).breaks();
  us.insert(us.end(), breaks.begin(), breaks.end());
  std::ranges::sort(us);
  return grid_mesh(count_of(us), is_fillet ? 16 : 70, [&](int i, double share) {
    return patches.jet({us[i], mix(loop[0].places.at(us[i]).y, loop[2].places.at(us[i]).y, share)}).position;
  });
}

Mesh trimmed_blade_mesh(const Machine& machine, const Blade& blade, const TrimmedBlade& trimmed) {
  constexpr int kTipSides = 300;
  Mesh mesh;
  for (size_t k = 0; k < trimmed.faces.size(); ++k)
    mesh.append(face_mesh(blade, trimmed.faces[k], trimmed.blade_faces[k], k >= blade.face_count()));
  if (!machine.spec.cover.empty()) return mesh;
  const Footprint tip = footprint_of(trimmed.tip);
  mesh.append(grid_mesh(kTipSides + 1, 6, [&](int i, double share) {
    const double t = mix(tip.first, tip.last, (1 - std::cos(kPi * i / kTipSides)) / 2);
    return machine.spec.axis.point(machine.shroud.at(t, machine.spec.tip_clearance),
                                   tip.angles_at(t).at(machine.shroud.side() > 0 ? share : 1 - share));
  }));
  return mesh;
}

Mesh section_strips(const Wheel& wheel, std::vector<bool>& is_wall) {
  Mesh mesh;
  for (const RevolvedBody& body : wheel.bodies) {
    const std::vector<std::vector<Point2>> lines = body.lines();
    for (const std::vector<Point2>& line : lines) {
      for (size_t i = 1; i < line.size(); ++i) {
        const auto [a, b] = std::pair(line[i - 1], line[i]);
        if (a.y + b.y == 0) continue;
        mesh.append({{{a.x, a.y, 0}, {a.x, a.y, norm(b - a)}, {b.x, b.y, 0}}, {{0, 1, 2}}});
        is_wall.push_back(&line == lines.data());
      }
    }
  }
  return mesh;
}

double signed_distance(const TriangleTree& tree, const TriangleTree::Hit& hit, Point3 point) {
  return std::copysign(hit.distance,
                       dot(point - hit.position, tree.mesh().area_of(tree.mesh().triangles[hit.triangle])));
}

}  // namespace

WheelGauge::WheelGauge(const Machine& machine, const Wheel& wheel)
    : axis_(machine.spec.axis),
      count_(machine.spec.blade_count),
      diameter_(diameter_of(machine, wheel)),
      sections_(section_strips(wheel, is_wall_)) {
  for (size_t k = 0; k < wheel.blades.size(); ++k) {
    Interval angles = Interval::empty();
    for (const double span : even_breaks(0, 1, 4)) {
      for (const Point2 place : machine.footprint(machine.blades[k], span).loop) angles.include(place.y);
    }
    blades_.push_back(
        {TriangleTree(trimmed_blade_mesh(machine, machine.blades[k], wheel.blades[k])), angles});
  }
}

double WheelGauge::overlap() const {
  constexpr size_t kProbes = 10000;
  double deepest = 0;
  for (const GaugedBlade& blade : blades_) {
    for (const Point3 point : sample_of(blade.tree.mesh().points, kProbes)) {
      const Point2 at = axis_.meridional(point);
      const TriangleTree::Hit hit = sections_.nearest({at.x, at.y, 0});
      // Beside a corner, the side of one face does not tell the inside.
      if (!is_wall_[hit.triangle] && std::min(hit.weights[0], hit.weights[2]) > 1e-6)
        deepest = std::max(deepest, -signed_distance(sections_, hit, {at.x, at.y, 0}));
    }
  }
  return deepest;
}

WheelGauge::Reading WheelGauge::read(const PolarPoint& point) const {
  const Point3 flat{point.at.x, point.at.y, 0};
  const TriangleTree::Hit on_body = sections_.nearest(flat);
  Reading best{signed_distance(sections_, on_body, flat),
               is_wall_[on_body.triangle] ? Reading::kWall : Reading::kBody};
  const double pitch = 2 * kPi / count_;
  // A search is quick if it need not look far.
  for (const double reach : {1e-3 * diameter_, 1e-2 * diameter_, HUGE_VAL}) {
    for (int kind = 0; kind < count_of(blades_); ++kind) {
      const GaugedBlade& blade = blades_[kind];
      const auto last = static_cast<int>(std::ceil((point.angle - blade.angles.low) / pitch));
      for (auto copy = static_cast<int>(std::floor((point.angle - blade.angles.high) / pitch)); copy <= last;
           ++copy) {
        const Point3 turned = axis_.point(point.at, point.angle - copy * pitch);
        const double limit = std::min(reach, std::abs(best.deviation));
        const TriangleTree::Hit hit = blade.tree.nearest(turned, limit);
        if (hit.distance < 0.999999 * limit)
          best = {signed_distance(blade.tree, hit, turned), Reading::kBlade, kind, wrap(copy, count_)};
      }
    }
    if (std::abs(best.deviation) <= reach) break;
  }
  return best;
}

}  // namespace fairloft
