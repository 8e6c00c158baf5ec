#include "stack/propeller.h"

#include "machine/wheel.h"
#include "surface/quality.h"

namespace fairloft {
namespace {

/// Up to the section of this index.
Loft inner_part(Loft blade, size_t last) {
  blade.stations.resize(last + 1);
  for (BSplineSurface& face : blade.faces) {
    face =
        with_columns(face, [&](const Spline3& column) { return cut_out(column, 0, blade.stations.back()); });
  }
  return blade;
}

/// Lets a blade that was trimmed short run on to the point of its tip.
void run_to_point(TrimmedBlade& trimmed, const Blade& blade) {
  const double end = blade.loft().faces.front().knots_v.back();
  for (size_t k = 0; k < trimmed.faces.size(); ++k) {
    Brep::Face& face = trimmed.faces[k];
    const double start = std::get<BSplineSurface>(face.surface).knots_v.front();
    const BSplineSurface surface =
        with_columns(blade.face(k), [&](const Spline3& column) { return cut_out(column, start, end); });
    const Brep::Side root = face.loops.front().front();
    const Point2 first = root.places.poles.front();
    const Point2 last = root.places.poles.back();
    const auto border = [&](Point2 foot) -> Brep::Side {
      return {cut_out(IsoLines(surface).at_u(foot.x), foot.y, end),
              straight_places(foot.y, end, foot, {foot.x, end})};
    };
    const Brep::Side point{blade.loft().faces.front().poles.back().front(),
                           straight_places(first.x, last.x, {first.x, end}, {last.x, end})};
    face = {surface, {{root, border(last), point, border(first)}}};
  }
  trimmed.tip.clear();
}

}  // namespace

Propeller build_propeller(const std::vector<std::vector<Point3>>& sections, const Loft& blade, int blades,
                          double tolerance) {
  constexpr double kHubMargin = 0.15;
  const double radius = Axis().meridional(sections.front().front()).y;
  Interval root = Interval::empty();
  for (const Point3 point : sections.front()) root.include(point.z);
  Propeller propeller{blades, radius, root.widened(kHubMargin)};
  const auto [front, back] = propeller.hub_length;
  MachineSpec spec;
  spec.blade_count = blades;
  spec.hub = {{front, radius}, {back, radius}};
  spec.body = {{front, radius}, {front, 0}, {back, 0}, {back, radius}};
  spec.blades = {sections};
  spec.point_tolerance = tolerance;
  // A wheel ends its blades on a surface, which a tip that closes would only graze. So it gets the inner
  // part.
  const bool closes = !has_cap(blade, 1);
  const size_t last = closes ? std::max<size_t>(1, 2 * (sections.size() - 1) / 3) : sections.size() - 1;
  spec.blades.front().resize(last + 1);
  const Machine machine = build_machine(spec, {closes ? inner_part(blade, last) : blade});
  TrimmedBlade trimmed = trim_blade(machine, machine.blades.front(), 0, 0);
  if (closes) run_to_point(trimmed, Blade(blade, spec.axis));
  propeller.solid = build_wheel(machine, {trimmed}).solid;
  propeller.volume = kPi * radius * radius * (back - front) + blades * blade.volume;
  return propeller;
}

}  // namespace fairloft
