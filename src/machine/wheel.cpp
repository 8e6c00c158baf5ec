#include "machine/wheel.h"

#include <fmt/core.h>

#include "curve/spline_fit.h"
#include "geometry/polygon.h"
#include "solver/naming.h"
#include "solver/parallel.h"
#include "solver/progress.h"

namespace fairloft {
namespace {

/// The angle of a line over a wall that passes between the last blade of one pitch and the main blade of the
/// next.
Spline2 seam_between(const Wall& wall, double pitch, const std::vector<Footprint>& prints, Interval range) {
  constexpr int kSpans = 150;
  constexpr int kPasses = 300;
  const Basis basis = Basis::on_breaks(even_breaks(range.low, range.high, kSpans), false, 3);
  Spline2 seam{basis, {}};
  std::vector<Interval> gaps;
  for (int i = 0; i < basis.pole_count(); ++i) {
    const double t = basis.greville(i);
    double taken = prints.front().angles_at(t).high - pitch;
    for (size_t k = 1; k <= prints.size(); ++k) {
      const Footprint& next = prints[k % prints.size()];
      if (k < prints.size() &&
          (t < next.first - 2 * basis.span(0).width || t > next.last + 2 * basis.span(0).width))
        continue;
      const auto [low, high] = next.angles_at(t);
      const Interval angles{low - (k < prints.size() ? pitch : 0), high - pitch};
      if (angles.low <= taken)
        throw Error(fmt::format("the roots of two blades meet near {}; make root_fillet smaller",
                                place_text(wall.at(t))));
      if (k == prints.size()) gaps.push_back({taken, angles.low});
      taken = angles.high;
    }
    seam.poles.push_back({gaps.back().at(0.5), t});
  }
  for (int pass = 0; pass < kPasses; ++pass) {
    for (size_t i = 1; i + 1 < gaps.size(); ++i) {
      seam.poles[i].x =
          std::clamp(mix(seam.poles[i - 1].x, seam.poles[i + 1].x, 0.5), gaps[i].at(0.35), gaps[i].at(0.65));
    }
  }
  return seam;
}

Brep::Face tip_face(const Machine& machine, const Brep::Loop& outline) {
  const Footprint print = footprint_of(outline);
  const double margin = 0.013 * (print.last - print.first);
  const Spline2 part = cut_out(machine.shroud.spline(), print.first - margin, print.last + margin);
  if (machine.spec.tip_clearance == 0) return {part, {outline}};
  const Basis basis = Basis::on_breaks(even_breaks(part.basis.start(), part.basis.end(), 100), false);
  return {fit_spline(basis, [&](double t) { return machine.shroud.at(t, machine.spec.tip_clearance); }),
          {outline}};
}

/// From the hub's end round to its start: the rim, the back face, the bore and the front face.
std::vector<Point2> plain_outline(const Machine& machine, Interval range) {
  constexpr int kSides = 2000;
  const std::vector<Point2> line = machine.hub.polyline(range.low, range.high, kSides);
  const double sense = machine.hub.side();
  const Point2 rim = line.back();
  const double rearmost = sense * std::ranges::max(line, {}, [&](Point2 point) { return sense * point.x; }).x;
  const bool is_radial = std::abs(machine.hub.normal(range.high).x) > 0.7;
  const double back = sense * (rearmost + machine.spec.back_thickness.value_or(is_radial ? 0.03 * rim.y : 0));
  const Point2 lowest = std::ranges::min(line, {}, &Point2::y);
  const double bore = machine.spec.bore_diameter / 2;
  if (bore >= lowest.y)
    throw Error(fmt::format("the bore breaks through the hub near {}; make bore_diameter smaller",
                            place_text(lowest)));
  if (is_radial && sense * back - rearmost < 1e-4 * rim.y)
    throw Error("the rim has no thickness; make back_thickness larger");
  const Point2 front = line.front();
  if (std::ranges::any_of(line,
                          [&](Point2 point) { return sense * (point.x - front.x) < 0 && point.y < front.y; }))
    throw Error(fmt::format("the hub line turns back through its own front face near {}", place_text(front)));
  if (std::abs(back - rim.x) <= 1e-6 * rim.y) return {rim, {rim.x, bore}, {front.x, bore}, front};
  return {rim, {back, rim.y}, {back, bore}, {front.x, bore}, front};
}

/// The hub or the cover, with the line that parts its wall into pitches.
struct SeamedBody {
  RevolvedBody body;
  Spline2 seam;
  Brep::Loop TrimmedBlade::*end;
};

SeamedBody body_at(const Machine& machine, const Wheel& wheel, bool is_hub) {
  constexpr double kMargin = 0.002;
  const MachineSpec& spec = machine.spec;
  const Wall& wall = is_hub ? machine.hub : machine.shroud;
  const auto end = is_hub ? &TrimmedBlade::root : &TrimmedBlade::tip;
  std::vector<Footprint> prints;
  for (const TrimmedBlade& blade : wheel.blades) prints.push_back(footprint_of(blade.*end));
  const Interval range = Interval{std::ranges::min(prints, {}, &Footprint::first).first,
                                  std::ranges::max(prints, {}, &Footprint::last).last}
                             .widened(kMargin);
  std::vector<Point2> outline = is_hub ? spec.body : spec.cover;
  if (outline.empty()) {
    outline = plain_outline(machine, range);
  } else if (is_hub && spec.bore_diameter > 0) {
    throw Error("the body's outline holds the bore; give no bore_diameter beside it");
  }
  const RevolvedBody body = naming(is_hub ? "the hub's body" : "the cover",
                                   [&] { return RevolvedBody(wall, outline, range, spec.point_tolerance); });
  return {body, seam_between(wall, spec.pitch(), prints, body.range()), end};
}

}  // namespace

Wheel build_wheel(const Machine& machine, std::vector<TrimmedBlade> trimmed) {
  const MachineSpec& spec = machine.spec;
  if (!spec.cover.empty() && spec.tip_clearance > 0)
    throw Error("the blades of a wheel with a cover have no tip clearance; leave out one of the two");
  report_progress("Trimming the blades");
  Wheel wheel{{.axis = spec.axis, .first_faces_outward = machine.hub.side() > 0}};
  wheel.blades = std::move(trimmed);
  wheel.blades.resize(machine.blades.size());
  for_each_index(wheel.blades.size(), [&](size_t k) {
    if (!wheel.blades[k].faces.empty()) return;
    wheel.blades[k] = naming(blade_name(k), [&] {
      return trim_blade(machine, machine.blades[k], spec.tip_clearance, spec.root_fillet);
    });
  });
  std::vector<SeamedBody> bodies{body_at(machine, wheel, true)};
  if (!spec.cover.empty()) bodies.push_back(body_at(machine, wheel, false));
  std::vector<Brep::Face> sector;
  for (const SeamedBody& own : bodies) {
    sector.push_back(own.body.wall_face(wheel.solid, own.seam, spec.blade_count));
    for (const TrimmedBlade& blade : wheel.blades) sector.back().loops.push_back(blade.*own.end);
  }
  for (const TrimmedBlade& blade : wheel.blades) {
    sector.insert(sector.end(), blade.faces.begin(), blade.faces.end());
    if (spec.cover.empty() && !blade.tip.empty()) sector.push_back(tip_face(machine, blade.tip));
    wheel.volume += spec.blade_count * blade.volume;
  }
  for (int k = 0; k < spec.blade_count; ++k) wheel.solid.add_turned(sector, k * spec.pitch());
  for (const SeamedBody& own : bodies) {
    own.body.add_outline_faces(wheel.solid, own.seam, spec.blade_count);
    wheel.bodies.push_back(own.body);
    wheel.volume += own.body.volume();
  }
  return wheel;
}

double diameter_of(const Machine& machine, const Wheel& wheel) {
  double radius = 0;
  for (const RevolvedBody& body : wheel.bodies)
    radius = std::max(radius, std::ranges::max(body.profile(), {}, &Point2::y).y);
  for (const TrimmedBlade& blade : wheel.blades) {
    for (const Point2 place : footprint_of(blade.tip).loop)
      radius = std::max(radius, machine.shroud.at(place.x, machine.spec.tip_clearance).y);
  }
  return 2 * radius;
}

Brep shroud_surface(const Machine& machine) {
  const Interval range = machine.bladed_range(machine.shroud).widened(0.05);
  const Spline2 line = cut_out(machine.shroud.spline(), range.low, range.high);
  Brep surface{.axis = machine.spec.axis, .first_faces_outward = machine.shroud.side() > 0, .closed = false};
  Brep::Side seam{Spline3{line.basis, {}},
                  straight_places(range.low, range.high, {0, range.low}, {0, range.high})};
  for (const Point2 pole : line.poles)
    std::get<Spline3>(seam.edge).poles.push_back(surface.axis.point(pole, 0));
  const Brep::Face half{
      line,
      {{side_along({line.poles.front(), 0, kPi}, range.low), surface.turned(seam, kPi, true),
        side_along({line.poles.back(), 0, kPi}, range.high), seam}}};
  for (const double angle : {0.0, kPi}) surface.add_turned({half}, angle);
  return surface;
}

}  // namespace fairloft
