#include "meridional/flowpath.h"

#include <fmt/core.h>

#include "curve/spline_fit.h"
#include "fairloft/error.h"
#include "geometry/polygon.h"
#include "geometry/polyline.h"

namespace fairloft {
namespace {

constexpr int kWallSides = 600;

/// A polyline by the share of its length.
struct WallLine {
  explicit WallLine(const std::vector<Point2>& polyline)
      : points(polyline), shares(length_shares(polyline)) {}

  [[nodiscard]] Point2 at(double share) const { return interpolated(shares, points, share); }
  /// Taken over some length, so that neither a corner nor noise turns it at once.
  [[nodiscard]] Point2 heading(double share, double reach) const {
    return unit(at(share + reach) - at(share - reach));
  }

  std::vector<Point2> points;
  std::vector<double> shares;
};

/// Shares of the hub and of the shroud at which a circle between them would touch both.
std::vector<Point2> facing_shares(const WallLine& hub, const WallLine& shroud) {
  constexpr double kReach = 0.03;
  const auto lead = [&](Point2 pair) {
    return dot(shroud.at(pair.y) - hub.at(pair.x),
               hub.heading(pair.x, kReach) + shroud.heading(pair.y, kReach));
  };
  std::vector<Point2> pairs;
  constexpr double kStep = 1.0 / kWallSides;
  Point2 pair;
  // Whichever wall lags takes the next step; what one has before or after the other is left out.
  while (std::max(pair.x, pair.y) < 1) {
    if (std::min(pair.x, pair.y) == 0) pairs.clear();
    pairs.push_back(pair);
    (lead(pair) > 0 ? pair.x : pair.y) += kStep;
  }
  if (pairs.size() < kWallSides / 10)
    throw Error("the hub and the shroud do not face each other; check their points and their units");
  // Smooths the steps away, and keeps the ends.
  constexpr int kPasses = 2000;
  for (int pass = 0; pass < kPasses; ++pass) {
    for (size_t i = 1; i + 1 < pairs.size(); ++i) pairs[i] = mix(pairs[i - 1], pairs[i + 1], 0.5);
  }
  return pairs;
}

Point2 run_on(const Spline2& spline, double t) {
  const Jet<Point2> jet = spline.jet(t);
  return jet.position + (t - spline.basis.inside(t)) * jet.first;
}

}  // namespace

void refuse_crossing(const std::vector<Point2>& hub, const std::vector<Point2>& shroud) {
  for (size_t i = 1; i < hub.size(); ++i) {
    for (size_t j = 1; j < shroud.size(); ++j) {
      if (!segments_cross(hub[i - 1], hub[i], shroud[j - 1], shroud[j])) continue;
      throw Error(fmt::format(
          "the hub crosses the shroud near {:.4g} mm along the axis, at a radius of {:.4g} mm; check "
          "their points and their units",
          hub[i].x, hub[i].y));
    }
  }
}

Flowpath::Flowpath(const std::vector<Point2>& hub, std::vector<Point2> shroud) {
  constexpr int kSpans = 200;
  if (dot(hub.back() - hub.front(), shroud.back() - shroud.front()) < 0) std::ranges::reverse(shroud);
  refuse_crossing(resampled(hub, kWallSides), resampled(shroud, kWallSides));
  const WallLine inner(hub);
  const WallLine outer(shroud);
  const std::vector<Point2> pairs = facing_shares(inner, outer);
  std::vector<Point2> middle;
  for (const Point2 pair : pairs) middle.push_back(mix(inner.at(pair.x), outer.at(pair.y), 0.5));
  const double total = polyline_length(middle);
  const std::vector<double> shares = length_shares(middle);
  const Basis basis = Basis::on_breaks(even_breaks(0, total, kSpans), false, 3);
  hub_ = fit_spline(basis, [&](double t) { return inner.at(interpolated(shares, pairs, t / total).x); });
  shroud_ = fit_spline(basis, [&](double t) { return outer.at(interpolated(shares, pairs, t / total).y); });
  for (const double along : even_breaks(0, total, kSpans / 4)) middles_.push_back(at({along, 0.5}));
}

Point2 Flowpath::at(Point2 place) const {
  return mix(run_on(hub_, place.x), run_on(shroud_, place.x), place.y);
}

Point2 Flowpath::place_of(Point2 meridional) const {
  constexpr int kMostSteps = 30;
  const auto nearest = std::ranges::min_element(
      middles_, {}, [&](Point2 middle) { return dot(middle - meridional, middle - meridional); });
  const double step = length() / (count_of(middles_) - 1);
  Point2 place{step * static_cast<double>(nearest - middles_.begin()), 0.5};
  for (int i = 0; i < kMostSteps; ++i) {
    const Point2 gap = meridional - at(place);
    if (norm(gap) < 1e-11 * length()) break;
    const Point2 along = mix(hub_.jet(place.x).first, shroud_.jet(place.x).first, place.y);
    const Point2 across = run_on(shroud_, place.x) - run_on(hub_, place.x);
    place.x += std::clamp(cross(gap, across) / cross(along, across), -4 * step, 4 * step);
    place.y += std::clamp(cross(along, gap) / cross(along, across), -0.5, 0.5);
  }
  return place;
}

}  // namespace fairloft
