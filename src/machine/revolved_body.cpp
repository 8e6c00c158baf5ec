#include "machine/revolved_body.h"

#include <fmt/core.h>

#include "curve/corners.h"
#include "curve/faired_curve.h"
#include "curve/spline_fit.h"
#include "geometry/polygon.h"

namespace fairloft {
namespace {

/// A vertex lies within a curve if it turns little, between sides of like length.
bool is_outline_corner(Point2 before, Point2 after) {
  return angle_apart(before, after) > kGentleTurn ||
         std::max(norm(before), norm(after)) > 4 * std::min(norm(before), norm(after));
}

Spline2 outline_piece(const std::vector<Point2>& points, double tolerance) {
  if (points.size() == 2)
    return straight_places(0, norm(points.back() - points.front()), points.front(), points.back());
  std::vector<Point3> lifted;
  for (const Point2 point : points) lifted.push_back({point.x, point.y});
  const BSplineCurve curve =
      fair_points(lifted, {tolerance, Closure::kOpen, std::vector<size_t>{}}).result.pieces.front();
  Spline2 piece{Basis(curve.degree, curve.knots), {}};
  for (const Point3 pole : curve.poles) piece.poles.push_back({pole.x, pole.y});
  std::tie(piece.poles.front(), piece.poles.back()) = std::pair(points.front(), points.back());
  return piece;
}

/// Puts the outline's first point at `end`. A rim or a front face beside it stays square to the axis.
void move_outline_start(std::vector<Point2>& outline, Point2 end) {
  const double size = norm(outline[1] - outline[0]);
  const bool is_level = std::abs(outline[1].y - outline[0].y) < 1e-2 * size;
  const bool is_upright = std::abs(outline[1].x - outline[0].x) < 1e-2 * size;
  if (outline.size() > 3 && is_level) outline[1].y = end.y;
  if (outline.size() > 3 && is_upright) outline[1].x = end.x;
  outline[0] = end;
}

/// A circle about the axis, in arcs between these angles. The one at `half` parts its faces.
struct Circle {
  Point2 meridional;
  std::vector<double> angles;
  size_t half = 1;

  [[nodiscard]] std::pair<size_t, size_t> arcs_of(int side) const {
    return side == 0 ? std::pair(size_t{0}, half) : std::pair(half, angles.size() - 1);
  }
  [[nodiscard]] double start_of(int side) const { return angles[arcs_of(side).first]; }
  [[nodiscard]] double end_of(int side) const { return angles[arcs_of(side).second]; }
};

Circle circle_of(Point2 meridional, double start, int count, bool is_on_wall) {
  const int half = count / 2;
  const double pitch = 2 * kPi / count;
  if (!is_on_wall) return {meridional, {start, start + half * pitch, start + 2 * kPi}};
  Circle circle{meridional, {}, static_cast<size_t>(half)};
  for (int k = 0; k <= count; ++k) circle.angles.push_back(start + k * pitch);
  return circle;
}

Brep::Face disc_between(const Circle& a, const Circle& b) {
  Brep::Face face{Brep::Disc{a.meridional.x}, {}};
  for (const Circle* circle : a.meridional.y > b.meridional.y ? std::array{&a, &b} : std::array{&b, &a}) {
    if (circle->meridional.y == 0) continue;
    Brep::Loop& loop = face.loops.emplace_back();
    const Point2 radius{circle->meridional.y, 0};
    for (size_t k = 1; k < circle->angles.size(); ++k) {
      const auto [from, to] = std::pair(circle->angles[k - 1], circle->angles[k]);
      loop.push_back({Brep::Ring{circle->meridional, from, to},
                      {Basis::on_breaks({from, to}, false, 2),
                       {rotated(radius, from), rotated(radius, mix(from, to, 0.5)), rotated(radius, to)}}});
    }
  }
  return face;
}

bool is_plane(const Spline2& piece) {
  return piece.poles.size() == 2 && piece.poles.front().x == piece.poles.back().x;
}

/// One of the two faces that a piece of the outline sweeps.
Brep::Face swept_face(const Axis& axis, const Spline2& piece, const Circle& from, const Circle& to,
                      int side) {
  const bool is_cylinder = piece.poles.size() == 2 && from.meridional.y == to.meridional.y;
  const Interval range{piece.basis.start(), piece.basis.end()};
  const Interval vs = is_cylinder ? Interval{from.meridional.x, to.meridional.x} : range;
  const auto seam = [&](double first, double last) -> Brep::Side {
    const Spline2 places = straight_places(range.low, range.high, {first, vs.low}, {last, vs.high});
    if (first != last) {
      const Basis basis = Basis::on_breaks(even_breaks(range.low, range.high, 60), false);
      return {fit_space_spline(basis, [&](double t) { return axis.point(piece.at(t), places.at(t).x); }),
              places};
    }
    Spline3 edge{piece.basis, {}};
    for (const Point2 pole : piece.poles) edge.poles.push_back(axis.point(pole, first));
    return {edge, places};
  };
  const auto arcs = [&](const Circle& circle, double v) {
    Brep::Loop sides;
    for (auto [k, end] = circle.arcs_of(side); k < end; ++k) {
      sides.push_back(side_along({circle.meridional, circle.angles[k], circle.angles[k + 1]}, v));
      if (circle.meridional.y == 0) sides.back().edge = axis.point(circle.meridional, 0);
    }
    return sides;
  };
  Brep::Loop loop = arcs(from, vs.low);
  loop.push_back(seam(from.end_of(side), to.end_of(side)));
  const Brep::Loop back = arcs(to, vs.high);
  loop.insert(loop.end(), back.rbegin(), back.rend());
  loop.push_back(seam(from.start_of(side), to.start_of(side)));
  if (is_cylinder) return {Brep::Cylinder{from.meridional.y}, {loop}};
  return {piece, {loop}};
}

bool lies_on_axis(const Spline2& piece) { return piece.poles.front().y == 0 && piece.poles.back().y == 0; }

}  // namespace

RevolvedBody::RevolvedBody(Wall wall, std::vector<Point2> outline, Interval bladed, double tolerance)
    : wall_(std::move(wall)), range_(bladed) {
  outline.erase(std::unique(outline.begin(), outline.end(),
                            [&](Point2 a, Point2 b) { return norm(a - b) < 1e-6 * bladed.width(); }),
                outline.end());
  if (outline.size() < 3 || std::ranges::min(outline, {}, &Point2::y).y < 0)
    throw Error("its outline needs three or more points, with no radius below zero");
  if (wall_.place_of(outline.front()).x > wall_.place_of(outline.back()).x) std::ranges::reverse(outline);
  range_.include(wall_.place_of(outline.front()).x);
  range_.include(wall_.place_of(outline.back()).x);
  move_outline_start(outline, wall_.at(range_.low));
  std::ranges::reverse(outline);
  move_outline_start(outline, wall_.at(range_.high));
  std::vector<Point2> run{outline.front()};
  for (size_t i = 1; i < outline.size(); ++i) {
    run.push_back(outline[i]);
    if (i + 1 < outline.size() && outline[i].y > 0 &&
        !is_outline_corner(outline[i] - outline[i - 1], outline[i + 1] - outline[i]))
      continue;
    pieces_.push_back(outline_piece(run, tolerance));
    run = {outline[i]};
  }
  const std::vector<Point2> section = profile();
  if (const auto crossing = find_crossing(section))
    throw Error(fmt::format("its outline crosses itself near {}", place_text(section[crossing->first])));
  if (!(volume() > 0)) throw Error("its outline lies on the side of the blades");
}

std::vector<std::vector<Point2>> RevolvedBody::lines() const {
  constexpr int kWallSides = 1000;
  constexpr int kCurveSides = 100;
  std::vector<std::vector<Point2>> lines{wall_.polyline(range_.low, range_.high, kWallSides)};
  for (const Spline2& piece : pieces_) {
    std::vector<Point2>& line = lines.emplace_back();
    for (const double t :
         even_breaks(piece.basis.start(), piece.basis.end(), piece.poles.size() > 2 ? kCurveSides : 1))
      line.push_back(piece.at(t));
  }
  for (size_t k = 0; k < lines.size() && wall_.side() < 0; ++k) std::ranges::reverse(lines[k]);
  return lines;
}

std::vector<Point2> RevolvedBody::profile() const {
  std::vector<Point2> points;
  for (std::vector<Point2>& line : lines()) {
    if (wall_.side() < 0) std::ranges::reverse(line);
    points.insert(points.end(), line.begin(), line.end() - 1);
  }
  points.push_back(points.front());
  return points;
}

double RevolvedBody::volume() const {
  const std::vector<Point2> points = profile();
  double sum = 0;
  for (size_t i = 1; i < points.size(); ++i) {
    const auto [a, b] = std::pair(points[i - 1], points[i]);
    sum += wall_.side() * kPi / 3 * (b.x - a.x) * (a.y * a.y + a.y * b.y + b.y * b.y);
  }
  return sum;
}

Brep::Face RevolvedBody::wall_face(const Brep& solid, const Spline2& seam, int count) const {
  const double pitch = 2 * kPi / count;
  const auto ring = [&](Point2 end) { return side_along({wall_.at(end.y), end.x, end.x + pitch}, end.y); };
  const Basis fine =
      Basis::on_breaks(even_breaks(range_.low, range_.high, 2 * seam.basis.span_count()), false);
  const Brep::Side side{
      fit_space_spline(fine, [&](double t) { return solid.axis.point(wall_.at(t), seam.at(t).x); }), seam};
  return {cut_out(wall_.spline(), range_.low, range_.high),
          {{ring(seam.poles.front()), solid.turned(side, pitch, true), ring(seam.poles.back()), side}}};
}

void RevolvedBody::add_outline_faces(Brep& solid, const Spline2& seam, int count) const {
  // The seam starts and ends at different angles. One piece makes up for that, at best one without seams.
  const auto twisted = std::ranges::max_element(pieces_, {}, [](const Spline2& piece) {
    return std::tuple(lies_on_axis(piece), is_plane(piece), polyline_length(piece.poles));
  });
  double angle = seam.poles.back().x;
  Circle from = circle_of(pieces_.front().poles.front(), angle, count, true);
  for (const Spline2& piece : pieces_) {
    if (&piece == &*twisted) angle = seam.poles.front().x;
    const Circle to = circle_of(piece.poles.back(), angle, count, &piece == &pieces_.back());
    if (is_plane(piece)) solid.faces.push_back(disc_between(from, to));
    for (int side = 0; side < 2 && !is_plane(piece) && !lies_on_axis(piece); ++side)
      solid.faces.push_back(swept_face(solid.axis, piece, from, to, side));
    from = to;
  }
}

}  // namespace fairloft
