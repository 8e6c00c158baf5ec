#include "stack/foil.h"

#include <fmt/core.h>

#include "curve/analysis/scatter.h"
#include "curve/faired_curve.h"
#include "geometry/polygon.h"
#include "geometry/polyline.h"
#include "stack/naca.h"

namespace fairloft {
namespace {

/// An edge thinner than this share of the chord is sharp.
constexpr double kThinnestBase = 2e-5;
/// The range of the tolerance for given points. Ripples that they had would run along the whole span.
constexpr double kLeastScatter = 1e-5;
constexpr double kMostScatter = 5e-4;

/// Dense points from the upper end of the trailing edge round the nose.
struct Outline {
  std::vector<Point2> points;
  bool is_round = false;
  std::vector<Point2> corners{};
  double tolerance = 0;
};

double station_at(int index) { return power<2>(std::sin(kPi / 2 * index / Foil::kSides)); }

/// How far the polygon reaches along y at this x.
double depth_at(const std::vector<Point2>& polygon, double x) {
  Interval reach = Interval::empty();
  for (size_t i = 1; i < polygon.size(); ++i) {
    const auto [a, b] = std::pair(polygon[i - 1], polygon[i]);
    if ((a.x < x) != (b.x < x)) reach.include(mix(a.y, b.y, (x - a.x) / (b.x - a.x)));
  }
  return reach.width();
}

bool has_nose_behind(const std::vector<Point2>& points) {
  return depth_at(points, 0.9) > 1.5 * depth_at(points, 0.1);
}

/// With the chord from x = 0 to 1, counter-clockwise from the trailing edge.
std::vector<Point2> in_standard_form(std::vector<Point2> points, double& rounding) {
  constexpr double kNearlyUnit = 0.02;
  points.erase(std::unique(points.begin(), points.end(), [](Point2 a, Point2 b) { return norm(a - b) == 0; }),
               points.end());
  if (points.size() < 4) throw Error("it has too few points for an airfoil");
  const Point2 front = std::ranges::min(points, {}, &Point2::x);
  const double chord = std::ranges::max(points, {}, &Point2::x).x - front.x;
  if (!(chord > 0) || !std::isfinite(chord)) throw Error("it has no chord along x");
  if (std::abs(front.x) > kNearlyUnit || std::abs(chord - 1) > kNearlyUnit) {
    for (Point2& point : points) point = (1 / chord) * (point - front);
    rounding /= chord;
  }
  if (points.front().x < 0.5 && has_nose_behind(points)) {
    for (Point2& point : points) point.x = 1 - point.x;
  }
  if (std::abs(points.front().x - points.back().x) > 0.3 || !(depth_at(points, 0.4) > 1e-3))
    throw Error("its points do not go round a section; give both sides of the airfoil");
  if (std::max(points.front().x, points.back().x) < 0.9) {
    if (norm(points.back() - points.front()) == 0) points.pop_back();
    std::rotate(points.begin(), std::ranges::max_element(points, {}, &Point2::x), points.end());
    points.push_back(points.front());
  }
  if (signed_area(points) < 0) std::ranges::reverse(points);
  return points;
}

/// Many files close a blunt edge with points of their own, up to a step across the chord and a sharp turn.
void drop_base(std::vector<Point2>& points) {
  constexpr double kSharp = 40 * kDegree;
  const auto is_across = [](Point2 step) { return std::abs(step.y) > std::abs(step.x); };
  for (int end = 0; end < 2; ++end) {
    int corner = 0;
    for (int i = 1; i + 3 < count_of(points) && points[i].x > 0.98; ++i) {
      const Point2 step = points[i] - points[i - 1];
      const Point2 next = points[i + 1] - points[i];
      if (is_across(step) && !is_across(next) && angle_apart(step, next) > kSharp) corner = i;
    }
    points.erase(points.begin(), points.begin() + corner);
    std::ranges::reverse(points);
  }
}

/// Resampling leaves many files with a slight kink at the nose, or next to the trailing edge.
std::vector<size_t> true_corners(const std::vector<Point3>& points, const FairOptions& options) {
  constexpr double kSharpEdge = 50 * kDegree;
  const Contour contour = read_contour(points, options);
  const std::vector<Point3> at = contour.positions();
  std::vector<size_t> corners;
  for (const int i : contour.corners) {
    const double turn =
        angle_apart(at[i] - at[wrap(i - 1, count_of(at))], at[wrap(i + 1, count_of(at))] - at[i]);
    if (turn > kSharpEdge || std::abs(at[i].x - 0.5) < 0.48) corners.push_back(contour.vertices[i].source);
  }
  return corners;
}

Outline faired_outline(const Airfoil& airfoil) {
  double rounding = airfoil.rounding;
  std::vector<Point2> flat = in_standard_form(airfoil.points, rounding);
  drop_base(flat);
  const bool is_shut = norm(flat.front() - flat.back()) < kThinnestBase;
  if (is_shut) flat.back() = flat.front();
  std::vector<Point3> points;
  for (const Point2 point : flat) points.push_back({point.x, point.y});
  const double scatter =
      std::min(find_scatter(std::vector<std::vector<Point3>>{points}, rounding).reach, kMostScatter);
  FairOptions options{std::max({rounding, scatter, kLeastScatter}),
                      is_shut ? Closure::kClosed : Closure::kOpen};
  options.corners = true_corners(points, options);
  const FairCurve curve = fair_points(points, options).result;
  std::vector<Spline3> pieces;
  for (const BSplineCurve& piece : curve.pieces) pieces.push_back(to_spline(piece));
  Outline outline{{}, is_shut, {}, options.point_tolerance};
  for (const Point3 point : polyline_of(pieces, 2e-8, 1e-3)) outline.points.push_back({point.x, point.y});
  for (const size_t corner : curve.corners) {
    if (corner > 0 && corner + 1 < flat.size()) {
      outline.corners.push_back(flat[corner]);
    } else {
      outline.is_round = false;
    }
  }
  if (!is_shut) return outline;
  std::vector<Point2>& loop = outline.points;
  loop.pop_back();
  const auto lack = [&](Point2 point) { return outline.is_round ? -point.x : norm(point - flat.front()); };
  std::rotate(loop.begin(), std::ranges::min_element(loop, {}, lack), loop.end());
  loop.push_back(loop.front());
  return outline;
}

/// The points of one side at the stations, which are shares of its travel along x. Corners take the place of
/// the nearest, and their indices are added to the list.
std::vector<Point2> stations_on(const std::vector<Point2>& side, const Outline& outline, int way,
                                std::vector<int>& corners) {
  std::vector<double> travel{0};
  for (size_t i = 1; i < side.size(); ++i)
    travel.push_back(travel.back() + std::abs(side[i].x - side[i - 1].x));
  std::vector<Point2> points{side.front()};
  for (int i = 1; i < Foil::kSides; ++i)
    points.push_back(interpolated(travel, side, station_at(i) * travel.back()));
  points.push_back(side.back());
  for (const Point2 corner : outline.corners) {
    const auto gap = [&](Point2 point) { return norm(point - corner); };
    if (gap(std::ranges::min(side, {}, gap)) > kNegligible) continue;
    const auto nearest = std::ranges::min_element(points.begin() + (gap(side.front()) > kNegligible ? 1 : 0),
                                                  points.end() - 1, {}, gap);
    *nearest = corner;
    corners.push_back(way * static_cast<int>(nearest - points.begin()));
  }
  return points;
}

Foil paired(const Outline& outline) {
  const std::vector<Point2>& points = outline.points;
  const double front = std::ranges::min(points, {}, &Point2::x).x;
  const auto is_in_front = [&](Point2 point) { return point.x < front + kNegligible; };
  const auto nose =
      std::ranges::find_if(points, is_in_front) + (std::ranges::count_if(points, is_in_front) - 1) / 2;
  if (nose == points.begin() || nose + 1 >= points.end()) throw Error("its points do not go round a nose");
  Foil foil;
  foil.roundness = outline.is_round ? 1 : 0;
  foil.tolerance = outline.tolerance;
  const std::vector<Point2> upper =
      stations_on({std::make_reverse_iterator(nose + 1), points.rend()}, outline, -1, foil.corners);
  const std::vector<Point2> lower = stations_on({nose, points.end()}, outline, 1, foil.corners);
  for (int i = 0; i <= Foil::kSides; ++i) {
    foil.middles[i] = mix(upper[i], lower[i], 0.5);
    foil.halves[i] = upper[i] - foil.middles[i];
  }
  return foil;
}

Outline outline_of(const Airfoil& airfoil) {
  if (airfoil.form == Airfoil::Form::kNaca) return {naca_outline(airfoil.digits)};
  if (airfoil.form == Airfoil::Form::kMarine) return {marine_outline()};
  return airfoil.form == Airfoil::Form::kCircle ? Outline{circle_outline(), true} : faired_outline(airfoil);
}

/// The index, with a fraction, of the station at this x.
double index_at(const Foil& foil, double x) {
  const double share = Interval{foil.middles.front().x, foil.middles.back().x}.share_of(x);
  return std::asin(std::sqrt(std::clamp(share, 0.0, 1.0))) * 2 / kPi * Foil::kSides;
}

Point2 between_stations(const std::vector<Point2>& values, double index) {
  const int before = std::min(static_cast<int>(index), Foil::kSides - 1);
  return mix(values[before], values[before + 1], index - before);
}

}  // namespace

double Foil::thickness() const { return 2 * std::ranges::max(halves, {}, &Point2::y).y; }

double Foil::camber() const {
  return std::ranges::max(middles, {}, [](Point2 point) { return std::abs(point.y); }).y;
}

void Foil::add(double weight, const Foil& other) {
  if (weight == 0) return;
  for (int i = 0; i <= kSides; ++i) {
    middles[i] += weight * other.middles[i];
    halves[i] += weight * other.halves[i];
  }
  roundness += weight * other.roundness;
  tolerance = std::max(tolerance, other.tolerance);
  for (const int corner : other.corners) {
    if (std::ranges::count(corners, corner) == 0) corners.push_back(corner);
  }
}

void Foil::set_thickness(double thickness) {
  const double factor = thickness / this->thickness();
  for (Point2& half : halves) half.y *= factor;
}

void Foil::set_camber(double camber) {
  constexpr double kSymmetric = 1e-3;
  const double own = this->camber();
  for (int i = 0; i <= kSides; ++i) {
    const double x = station_at(i);
    middles[i].y = camber * (std::abs(own) > kSymmetric ? middles[i].y / own : 4 * x * (1 - x));
  }
}

void Foil::set_base(double base) {
  const double half = thickness() / 2;
  const double own = halves.back().y;
  // The largest factor for the section, less its own wedge, that leaves no station thicker than before.
  double factor = HUGE_VAL;
  for (int i = 1; i < kSides; ++i) {
    const double rest = halves[i].y - own * station_at(i);
    if (rest > 0) factor = std::min(factor, (half - base / 2 * station_at(i)) / rest);
  }
  const Point2 tail = halves.back();
  for (int i = 0; i <= kSides; ++i) {
    const double x = station_at(i);
    halves[i] = {halves[i].x - (base == 0 ? tail.x * x : 0), factor * (halves[i].y - own * x) + base / 2 * x};
  }
}

Foil foil_of(const Airfoil& airfoil) {
  Foil foil = paired(outline_of(airfoil));
  const Interval part = airfoil.cambered;
  if (part.width() == 1) return foil;
  const std::vector<Point2> whole = foil.middles;
  const auto height = [&](double share) { return between_stations(whole, index_at(foil, part.at(share))).y; };
  for (int i = 0; i <= Foil::kSides; ++i)
    foil.middles[i].y = part.width() > 0 ? (height(station_at(i)) - height(0)) / part.width() : 0;
  return foil;
}

bool EdgeThickness::apply(Foil& foil, double chord) const {
  constexpr double kThickest = 0.8;
  const double asked = (is_share ? value : value / chord) * std::max(0.0, 1 - foil.roundness);
  const double base = std::min(asked, kThickest * foil.thickness());
  if (base != foil.base()) foil.set_base(base);
  return base == asked;
}

std::vector<Point3> with_edge(const std::vector<Point3>& points, double tolerance, EdgeThickness edge) {
  const Point3 tail = mix(points.front(), points.back(), 0.5);
  const auto nose = std::ranges::max_element(points, {}, [&](Point3 point) { return norm(point - tail); });
  const double chord = norm(*nose - tail);
  const Point3 along = unit(tail - *nose);
  const Plane plane{*nose, along, unit(cross(area_vector(points), along))};
  Airfoil airfoil{.name = {}, .rounding = tolerance / chord};
  for (const Point3 point : points) {
    if (!(std::abs(plane.height(point)) <= tolerance + 1e-4 * chord))
      throw Error("the points are no section in a plane");
    airfoil.points.push_back((1 / chord) * plane.flat(point));
  }
  if (has_nose_behind(airfoil.points)) throw Error("the points must start and end at the trailing edge");
  const Foil before = foil_of(airfoil);
  if (before.roundness > 0)
    throw Error("the trailing edge is round; only a sharp or blunt one can be changed");
  Foil after = before;
  if (!edge.apply(after, chord))
    throw Error(
        fmt::format("the section is only {:.3g} mm thick; ask for less, or give its chord with --scale",
                    before.thickness() * chord));
  if (after.base() == before.base()) return points;
  std::vector<Point3> moved;
  for (size_t i = 0; i < points.size(); ++i) {
    const Point2 given = airfoil.points[i];
    const double index = index_at(before, given.x);
    const Point2 half = between_stations(before.halves, index);
    double side = points.begin() + static_cast<std::ptrdiff_t>(i) < nose ? 1 : -1;
    // Points on a blunt edge itself keep their places on it.
    if (given.x > 0.98 && half.y > kThinnestBase) {
      const double share = (given.y - between_stations(before.middles, index).y) / half.y;
      side = std::abs(share) < 0.9 ? share : std::copysign(1.0, share);
    }
    moved.push_back(points[i] +
                    plane.lifted_direction((side * chord) * (between_stations(after.halves, index) - half)));
  }
  if (edge.value == 0) moved.front() = moved.back() = mix(moved.front(), moved.back(), 0.5);
  return moved;
}

}  // namespace fairloft
