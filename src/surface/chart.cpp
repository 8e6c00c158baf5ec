#include "surface/chart.h"

#include "curve/fairing/fair_stretch.h"
#include "curve/spline_fit.h"
#include "geometry/polygon.h"
#include "geometry/quadrature.h"
#include "solver/band_matrix.h"

namespace fairloft {
namespace {

/// The curve that rises over the direction `chord` and is nearest to the points, by least squares.
Spline2 fit_graph(const std::vector<Point2>& points, Point2 chord, const Basis& basis) {
  BandMatrix normal(basis.pole_count(), false);
  std::vector<double> heights(normal.padded_size());
  for (const Point2 point : points) {
    const int span = basis.span_at(dot(point, chord));
    BandWeights row{};
    std::ranges::copy(basis.weights(span, dot(point, chord)), row.begin());
    normal.add(span, row, 1);
    for (int k = 0; k < kBand; ++k) heights[span + k] += row[k] * cross(chord, point);
  }
  // A trace of stiffness carries it over gaps and beyond the ends.
  for (int span = 0; span < basis.span_count(); ++span) {
    for (const auto& [place, weight] : kGauss) {
      BandWeights row{};
      std::ranges::copy(basis.weights(span, basis.span(span).start + place * basis.span(span).width, 3),
                        row.begin());
      normal.add(span, row, 1e-7 * weight * std::pow(basis.span(span).width, 6));
    }
  }
  normal.factor();
  normal.solve(heights);
  Spline2 graph{basis, {}};
  for (int i = 0; i < basis.pole_count(); ++i)
    graph.poles.push_back(basis.greville(i) * chord + heights[i] * left_of(chord));
  return graph;
}

/// With the fewest spans that come near the tolerance, or that more would not better.
Spline2 fit_meridian(const std::vector<Point2>& points, Point2 chord, double tolerance) {
  constexpr double kMargin = 0.04;
  constexpr int kPointsPerSpan = 12;
  constexpr int kMostSpans = 32;
  const auto [first, last] = std::ranges::minmax(points, {}, [&](Point2 point) { return dot(point, chord); });
  const double margin = kMargin * dot(last - first, chord);
  Spline2 best;
  double least = HUGE_VAL;
  for (int spans = 1;
       spans <= std::clamp(count_of(points) / kPointsPerSpan, 1, kMostSpans) && least > tolerance / 5;
       spans *= 2) {
    const Spline2 graph = fit_graph(
        points, chord,
        Basis::on_breaks(even_breaks(dot(first, chord) - margin, dot(last, chord) + margin, spans), false));
    double error = 0;
    for (const Point2 point : points) error = std::max(error, norm(graph.at(dot(point, chord)) - point));
    if (spans == 1 || error < 0.7 * least) std::tie(best, least) = std::pair(graph, error);
  }
  return best;
}

/// The fair curve through the points, if they lie on one: every wave of the meridian shows on both flanks.
/// It runs on a little beyond them, as the tip of a round edge does.
std::optional<Spline2> fair_meridian(std::vector<Point2> points, Point2 chord, const Spline2& rough,
                                     double tolerance) {
  std::ranges::sort(points, {}, [&](Point2 point) { return dot(point, chord); });
  const auto off = [&](Point2 point) { return cross(chord, point - rough.at(dot(point, chord))); };
  Stretch stretch;
  for (size_t i = 0; i < points.size(); ++i) {
    const double step = i > 0 ? dot(points[i] - points[i - 1], chord) : HUGE_VAL;
    // Neighbours from the two flanks must agree.
    if (i > 0 && std::abs(off(points[i]) - off(points[i - 1])) > tolerance + 0.005 * step)
      return std::nullopt;
    // The flanks often share their meridional places, and a step that is mere rounding has no direction.
    if (i == 0 || dot(points[i] - stretch.targets.back().position, chord) > 2 * tolerance)
      stretch.targets.push_back({points[i], tolerance});
  }
  stretch.targets.front().tolerance = stretch.targets.back().tolerance = 0;
  const Spline2 fair = fair_stretch(stretch).spline;
  const Basis& basis = fair.basis;
  std::vector<double> breaks = basis.breaks();
  breaks.front() -= std::min(0.02 * basis.range(), basis.span(0).width / 2);
  breaks.back() += std::min(0.02 * basis.range(), basis.span(basis.span_count() - 1).width / 2);
  return fit_spline(Basis::on_breaks(breaks, false), [&](double t) {
    return fair.span_curve(basis.span_at(basis.inside(t))).jet(t).position;
  });
}

}  // namespace

std::optional<Chart> Chart::about_axis(std::span<const Point3> points, Point3 axis, double tolerance) {
  constexpr int kSteps = 256;
  constexpr int kSpans = 128;
  constexpr double kMeridianShare = 0.45;
  Chart chart(plane_with_normal({}, axis));
  std::vector<Point2> profile;
  for (const Point3 point : points)
    profile.push_back({chart.plane_.height(point), norm(chart.plane_.flat(point))});
  const auto farthest_from = [&](Point2 from) {
    return std::ranges::max(profile, {}, [&](Point2 point) { return norm(point - from); });
  };
  const Point2 end = farthest_from(profile.front());
  if (norm(farthest_from(end) - end) < 1e-3 * extent(points)) return std::nullopt;
  chart.chord_ = unit(farthest_from(end) - end);
  Spline2 meridian = fit_meridian(profile, chart.chord_, tolerance);
  if (tolerance > 1e-6 * extent(points) && meridian.basis.span_count() > 1) {
    meridian = fair_meridian(profile, chart.chord_, meridian, kMeridianShare * tolerance).value_or(meridian);
  }
  const std::vector<double> reaches = even_breaks(meridian.basis.start(), meridian.basis.end(), kSteps);
  if (!std::ranges::all_of(reaches,
                           [&](double reach) { return meridian.at(reach).y > 0.02 * extent(points); }))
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
  constexpr size_t kFewestPoints = 10;
  // A thin loop lies nearest to the plane of its two flanks, but is seen whole along its area's normal.
  const Point3 area = area_vector(points);
  Chart best(closed && norm(area) > 0 ? plane_with_normal(spread_of(points).centre, area)
                                      : fit_plane(points));
  double least = kClearlyNearer * best.greatest_height(points);
  for (const Point3 axis : {Point3{1, 0, 0}, Point3{0, 1, 0}, Point3{0, 0, 1}}) {
    // One flank alone lies on a surface about any axis.
    const std::optional<Chart> chart =
        closed && points.size() >= kFewestPoints ? about_axis(points, axis, tolerance) : std::nullopt;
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

std::vector<Point2> Chart::flat(std::span<const Point3> points) const {
  std::vector<Point2> places;
  for (const Point3 point : points) {
    Point2 place = plane_.flat(point);
    if (meridian_) {
      const Point2 profile{plane_.height(point), norm(place)};
      const double before = places.empty() ? 0 : places.back().y / radius_;
      place = {project(*meridian_, profile, x_by_reach_.at(dot(profile, chord_))),
               radius_ * (before + std::remainder(std::atan2(place.y, place.x) - before, 2 * kPi))};
    }
    places.push_back(place);
  }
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
