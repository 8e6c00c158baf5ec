#include "meridional/chart.h"

#include "curve/spline_fit.h"
#include "geometry/polygon.h"
#include "geometry/quadrature.h"

namespace fairloft {

std::optional<Chart> Chart::round_meridian(const MeridianFit& fit, double size, double tolerance) {
  constexpr int kSteps = 256;
  constexpr int kSpans = 128;
  constexpr double kMeridianShare = 0.45;
  Chart chart(plane_with_normal({}, fit.axis.direction()));
  chart.chord_ = fit.chord;
  const std::optional<Spline2> fair = tolerance > 1e-6 * size && is_wavy(fit, tolerance)
                                          ? fair_meridian(fit, kMeridianShare * tolerance)
                                          : std::nullopt;
  const Spline2& meridian = fair ? *fair : fit.curve;
  const std::vector<double> reaches = even_breaks(meridian.basis.start(), meridian.basis.end(), kSteps);
  if (!std::ranges::all_of(reaches, [&](double reach) { return meridian.at(reach).y > 0.02 * size; }))
    return std::nullopt;
  chart.radius_ = meridian.at(reaches[kSteps / 2]).y;
  const auto rate = [&](double reach) {
    return chart.radius_ * norm(meridian.jet(reach).first) / meridian.at(reach).y;
  };
  const auto gain = [&](double from, double to) {
    double sum = 0;
    for (const auto& [place, weight] : kGauss) sum += weight * (to - from) * rate(mix(from, to, place));
    return sum;
  };
  Graph xs;
  for (const double reach : reaches)
    xs.add(reach, xs.values.empty() ? 0 : xs.values.back() + gain(xs.places.back(), reach));
  for (size_t i = 0; i < reaches.size(); ++i)
    chart.x_by_reach_.add(dot(meridian.at(reaches[i]), chart.chord_), xs.values[i]);
  chart.meridian_ =
      fit_spline(Basis::on_breaks(even_breaks(0, xs.values.back(), kSpans), false), [&](double x) {
        const size_t step =
            std::upper_bound(xs.values.begin() + 1, xs.values.end() - 1, x) - xs.values.begin() - 1;
        double reach = reaches[step];
        for (int i = 0; i < 4; ++i) reach += (x - xs.values[step] - gain(reaches[step], reach)) / rate(reach);
        return meridian.at(reach);
      });
  return chart;
}

Chart Chart::for_points(std::span<const Point3> points, bool closed, double tolerance) {
  constexpr double kClearlyNearer = 0.2;
  constexpr double kHopeless = 10;
  constexpr size_t kFewestPoints = 10;
  // A thin loop lies nearest to the plane of its two flanks, but is seen whole along its area's normal.
  const Point3 area = area_vector(points);
  Chart best(closed && norm(area) > 0 ? plane_with_normal(spread_of(points).centre, area)
                                      : fit_plane(points));
  // One flank alone lies on a surface about any axis.
  if (!closed || points.size() < kFewestPoints) return best;
  std::vector<MeridianFit> fits;
  for (const Point3 axis : kAxes) {
    if (std::optional<MeridianFit> fit = fit_meridian(points, Axis(axis), tolerance))
      fits.push_back(std::move(*fit));
  }
  std::ranges::stable_sort(fits, {}, &MeridianFit::error);
  const double size = extent(points);
  double least = kClearlyNearer * best.greatest_height(points);
  for (const MeridianFit& fit : fits) {
    const std::optional<Chart> chart =
        fit.error < kHopeless * least ? round_meridian(fit, size, tolerance) : std::nullopt;
    if (!chart) continue;
    const std::vector<Point2> places = chart->flat(points);
    const bool goes_round = std::abs(places.back().y - places.front().y) > kPi * chart->radius_;
    if (const double height = chart->greatest_height(points); height < least && !goes_round)
      std::tie(best, least) = std::pair(*chart, height);
  }
  return best;
}

double Chart::greatest_height(std::span<const Point3> points) const {
  const std::vector<Point2> places = flat(points);
  double most = 0;
  for (size_t i = 0; i < points.size(); ++i) most = std::max(most, norm(points[i] - lifted(places[i])));
  return most;
}

std::vector<Point2> Chart::roughly_flat(std::span<const Point3> points) const {
  std::vector<Point2> places;
  const GraphReader x_by_reach(x_by_reach_);
  double angle = 0;
  for (const Point3 point : points) {
    Point2& place = places.emplace_back(plane_.flat(point));
    if (!meridian_) continue;
    angle += std::remainder(std::atan2(place.y, place.x) - angle, 2 * kPi);
    place = {x_by_reach.at(dot(Point2{plane_.height(point), norm(place)}, chord_)), radius_ * angle};
  }
  return places;
}

std::vector<Point2> Chart::flat(std::span<const Point3> points) const {
  std::vector<Point2> places = roughly_flat(points);
  for (size_t i = 0; i < points.size() && meridian_; ++i)
    places[i].x = project(*meridian_, {plane_.height(points[i]), norm(plane_.flat(points[i]))}, places[i].x);
  return places;
}

Point3 Chart::lifted(Point2 place) const {
  if (!meridian_) return plane_.lifted(place);
  const Jet<Point2> jet = meridian_->jet(place.x);
  const Point2 profile = jet.position + (place.x - meridian_->basis.inside(place.x)) * jet.first;
  return profile.x * plane_.normal() + plane_.lifted_direction(rotated({profile.y, 0}, place.y / radius_));
}

Point3 Chart::normal(Point2 place) const {
  if (!meridian_) return plane_.normal();
  const Point2 across = left_of(unit(meridian_->jet(place.x).first));
  return across.x * plane_.normal() + plane_.lifted_direction(rotated({across.y, 0}, place.y / radius_));
}

}  // namespace fairloft
