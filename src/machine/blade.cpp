#include "machine/blade.h"

#include <fmt/core.h>

#include "geometry/polygon.h"
#include "geometry/trace.h"
#include "machine/wall.h"

namespace fairloft {

Blade::Blade(const Loft& loft, const Axis& axis) : loft_(loft), axis_(axis) {
  constexpr double kReach = 0.6;
  const double span = loft.stations.back();
  for (const BSplineSurface& own : loft.faces) {
    faces_.push_back(
        with_columns(own, [&](const Spline3& column) { return extended(column, kReach * span); }));
    patches_.emplace_back(faces_.back());
    double angle = angles_.empty() ? 0 : angles_.back().values.back();
    Graph& angles = angles_.emplace_back();
    Graph& places = u_by_share_.emplace_back();
    const std::vector<Station> stations = trace(IsoLines(own).at_v(span / 2), 5);
    for (const Station& station : stations) {
      if (!angles.places.empty() && station.t - angles.places.back() < 1e-9 * span) continue;
      angles.add(station.t, angle = axis.angle(station.position, angle));
      places.add(station.along / stations.back().along, station.t);
    }
  }
}

Point3 Blade::outward(size_t face, double u, double v) const {
  const SurfaceJet here = jet(face, u, v);
  return unit(cross(here.du, here.dv));
}

std::vector<double> Blade::samples(size_t face, int sides) const {
  std::vector<double> us;
  for (const double turn : even_breaks(0, kPi, sides))
    us.push_back(u_by_share_[face].at((1 - std::cos(turn)) / 2));
  return us;
}

Basis Blade::edge_basis(size_t face, int parts) const {
  const std::vector<double> own = Basis(faces_[face].degree_u, faces_[face].knots_u).breaks();
  std::vector<double> breaks{own.front()};
  for (size_t i = 1; i < own.size(); ++i) {
    const std::vector<double> more = even_breaks(own[i - 1], own[i], own.size() < 8 ? 4 * parts : parts);
    breaks.insert(breaks.end(), more.begin() + 1, more.end());
  }
  return Basis::on_breaks(breaks, false);
}

double Blade::solve(size_t face, double u, double share,
                    const std::function<double(const SurfaceJet&)>& level, const char* what) const {
  constexpr int kMostSteps = 40;
  const double span = loft_.stations.back();
  Point2 before{(share + 1e-3) * span, level(jet(face, u, (share + 1e-3) * span))};
  double v = share * span;
  for (int step = 0; step < kMostSteps; ++step) {
    const double value = level(jet(face, u, v));
    const double move =
        value == 0 ? 0 : std::clamp(-value * (v - before.x) / (value - before.y), -span / 4, span / 4);
    before = {v, value};
    v += move;
    if (!(v > faces_[face].knots_v.front() && v < faces_[face].knots_v.back())) break;
    if (std::abs(move) < 1e-10 * span) return v;
  }
  throw Error(
      fmt::format("it cannot be brought to {} near {}; check the units and the axis, or add a section there",
                  what, place_text(axis_.meridional(at(face, u, share * span)))));
}

Blade Blade::turned(double angle) const {
  Loft moved = loft_;
  const Motion turn = axis_.turn(angle);
  for (BSplineSurface& face : moved.faces) {
    for (std::vector<Point3>& row : face.poles) std::ranges::transform(row, row.begin(), turn);
  }
  Blade result(moved, axis_);
  result.angles_ = angles_;
  for (Graph& angles : result.angles_) {
    for (double& value : angles.values) value += angle;
  }
  return result;
}

Footprint::Footprint(std::vector<Point2> points)
    : loop(std::move(points)),
      first(std::ranges::min(loop, {}, &Point2::x).x),
      last(std::ranges::max(loop, {}, &Point2::x).x) {}

Interval Footprint::angles_at(double x) const {
  x = std::clamp(x, first, last);
  Interval angles = Interval::empty();
  for (size_t i = 0; i < loop.size(); ++i) {
    const Point2 a = loop[i];
    const Point2 b = loop[(i + 1) % loop.size()];
    if ((a.x - x) * (b.x - x) > 0) continue;
    angles.include(a.x == b.x ? a.y : mix(a.y, b.y, (x - a.x) / (b.x - a.x)));
  }
  return angles;
}

}  // namespace fairloft
