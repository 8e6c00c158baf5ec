#include "machine/wheel.h"

#include <fmt/core.h>

#include "curve/spline_fit.h"
#include "geometry/polygon.h"
#include "solver/naming.h"
#include "solver/parallel.h"
#include "solver/progress.h"

namespace fairloft {
namespace {

/// The angle of a line over the hub that passes between the last blade of one pitch and the main blade of the
/// next.
Spline2 seam_between(const Machine& machine, const std::vector<Footprint>& prints, Interval range) {
  constexpr int kSpans = 150;
  constexpr int kPasses = 300;
  const Basis basis = Basis::on_breaks(even_breaks(range.low, range.high, kSpans), false, 3);
  const double pitch = machine.spec.pitch();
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
                                place_text(machine.hub.at(t))));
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

/// A whole circle in `count` arcs.
Brep::Loop circle_on_disc(Point2 meridional, double start, int count) {
  Brep::Loop loop;
  for (int k = 0; k < count; ++k) {
    const double from = start + 2 * kPi * k / count;
    const double to = start + 2 * kPi * (k + 1) / count;
    const Point2 radius{meridional.y, 0};
    loop.push_back({Brep::Ring{meridional, from, to},
                    {Basis::on_breaks({from, to}, false, 2),
                     {rotated(radius, from), rotated(radius, mix(from, to, 0.5)), rotated(radius, to)}}});
  }
  return loop;
}

Brep::Face cylinder_face(const Axis& axis, double radius, std::pair<double, double> heights, double from,
                         double to) {
  const auto [low, high] = std::minmax(heights.first, heights.second);
  const auto upright = [&, low = low, high = high](double angle) -> Brep::Side {
    const Spline2 places = straight_places(low, high, {angle, low}, {angle, high});
    return {Spline3{places.basis, {axis.point({low, radius}, angle), axis.point({high, radius}, angle)}},
            places};
  };
  return {Brep::Cylinder{radius},
          {{side_along({{low, radius}, from, to}, low), upright(to),
            side_along({{high, radius}, from, to}, high), upright(from)}}};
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

/// The hub's section: its bladed surface, the rim, the back face, the bore and the front face.
std::vector<Point2> profile_of(const Machine& machine, Interval range) {
  constexpr int kSides = 2000;
  std::vector<Point2> profile = machine.hub.polyline(range.low, range.high, kSides);
  const double sense = machine.hub.side();
  const Point2 rim = profile.back();
  const double rearmost =
      sense * std::ranges::max(profile, {}, [&](Point2 point) { return sense * point.x; }).x;
  const bool is_radial = std::abs(machine.hub.normal(range.high).x) > 0.7;
  const double back = sense * (rearmost + machine.spec.back_thickness.value_or(is_radial ? 0.03 * rim.y : 0));
  const Point2 lowest = std::ranges::min(profile, {}, &Point2::y);
  const double bore = machine.spec.bore_diameter / 2;
  if (bore >= lowest.y)
    throw Error(fmt::format("the bore breaks through the hub near {}; make bore_diameter smaller",
                            place_text(lowest)));
  if (is_radial && sense * back - rearmost < 1e-4 * rim.y)
    throw Error("the rim has no thickness; make back_thickness larger");
  const double front = profile.front().x;
  profile.insert(profile.end(), {{back, rim.y}, {back, bore}, {front, bore}, profile.front()});
  if (const auto crossing = find_crossing(profile))
    throw Error(fmt::format("the hub line turns back through its own front face near {}",
                            place_text(profile[crossing->first])));
  return profile;
}

void add_hub(Wheel& wheel, const Machine& machine, const Spline2& seam) {
  const Axis& axis = machine.spec.axis;
  const int count = machine.spec.blade_count;
  const double pitch = machine.spec.pitch();
  const Point2 start = seam.poles.front();
  const Point2 end = seam.poles.back();
  const Point2 nose = machine.hub.at(start.y);
  const Point2 rim = machine.hub.at(end.y);
  const Point2 back = wheel.profile[wheel.profile.size() - 3];

  const Basis fine = Basis::on_breaks(even_breaks(start.y, end.y, 2 * seam.basis.span_count()), false);
  const Brep::Side side{
      fit_space_spline(fine, [&](double t) { return axis.point(machine.hub.at(t), seam.at(t).x); }), seam};
  Brep::Face surface{
      cut_out(machine.hub.spline(), start.y, end.y),
      {{side_along({nose, start.x, start.x + pitch}, start.y), wheel.solid.turned(side, pitch, true),
        side_along({rim, end.x, end.x + pitch}, end.y), side}}};
  for (const TrimmedBlade& blade : wheel.blades) surface.loops.push_back(blade.root);
  std::vector<Brep::Face> sector{surface};
  const bool has_rim = std::abs(back.x - rim.x) > 1e-6 * rim.y;
  if (has_rim) sector.push_back(cylinder_face(axis, rim.y, {rim.x, back.x}, end.x, end.x + pitch));
  for (const TrimmedBlade& blade : wheel.blades) {
    sector.insert(sector.end(), blade.faces.begin(), blade.faces.end());
    sector.push_back(tip_face(machine, blade.tip));
  }
  for (int k = 0; k < count; ++k) wheel.solid.add_turned(sector, k * pitch);
  for (const auto& [edge, angle] :
       {std::pair(nose, start.x), std::pair(Point2{has_rim ? back.x : rim.x, rim.y}, end.x)}) {
    wheel.solid.faces.push_back({Brep::Disc{edge.x}, {circle_on_disc(edge, angle, count)}});
    if (back.y > 0) wheel.solid.faces.back().loops.push_back(circle_on_disc({edge.x, back.y}, 0, 2));
  }
  for (int half = 0; half < 2 && back.y > 0; ++half)
    wheel.solid.faces.push_back(
        cylinder_face(axis, back.y, {nose.x, has_rim ? back.x : rim.x}, half * kPi, (half + 1) * kPi));
}

}  // namespace

Wheel build_wheel(const Machine& machine) {
  constexpr double kMargin = 0.002;
  report_progress("Trimming the blades");
  Wheel wheel{{.axis = machine.spec.axis, .first_faces_outward = machine.hub.side() > 0}};
  wheel.blades.resize(machine.blades.size());
  for_each_index(wheel.blades.size(), [&](size_t k) {
    wheel.blades[k] = naming(blade_name(k), [&] {
      return trim_blade(machine, machine.blades[k], machine.spec.tip_clearance, machine.spec.root_fillet);
    });
  });
  std::vector<Footprint> prints;
  for (const TrimmedBlade& blade : wheel.blades) prints.push_back(footprint_of(blade.root));
  Interval range{std::ranges::min(prints, {}, &Footprint::first).first,
                 std::ranges::max(prints, {}, &Footprint::last).last};
  range = range.widened(kMargin);
  wheel.profile = profile_of(machine, range);
  add_hub(wheel, machine, seam_between(machine, prints, range));
  for (size_t i = 1; i < wheel.profile.size(); ++i) {
    const auto [a, b] = std::pair(wheel.profile[i - 1], wheel.profile[i]);
    wheel.hub_volume += machine.hub.side() * kPi / 3 * (b.x - a.x) * (a.y * a.y + a.y * b.y + b.y * b.y);
  }
  wheel.volume = wheel.hub_volume;
  for (const TrimmedBlade& blade : wheel.blades) wheel.volume += machine.spec.blade_count * blade.volume;
  return wheel;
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
