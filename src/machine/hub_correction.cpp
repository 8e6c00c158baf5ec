#include "machine/hub_correction.h"

#include <fmt/core.h>

#include "curve/analysis/analysis.h"
#include "geometry/polygon.h"
#include "geometry/polyline.h"
#include "solver/naming.h"
#include "solver/progress.h"

namespace fairloft {
namespace {

/// By length.
Jet<Point2> unit_jet(const Jet<Point2>& jet) {
  return {jet.position, unit(jet.first), curvature_of(jet) * left_of(unit(jet.first))};
}

/// Points of the old hub beyond one end of the new part, into which that fades without a jump of curvature.
std::vector<Point2> faded_points(const Wall& old, const Jet<Point2>& end, double way, double step,
                                 double reach) {
  const double start = old.place_of(end.position).x;
  const Jet<Point2> from = unit_jet(old.spline().jet(start));
  const Jet<Point2> to = unit_jet(end);
  const double length = std::max(way * ((way < 0 ? old.given_range().x : old.given_range().y) - start), 0.0);
  std::vector<Point2> points;
  const int steps = static_cast<int>(std::round(length / step));
  for (int k = 1; k <= steps; ++k) {
    const double s = way * length * k / steps;
    const double x = std::min(std::abs(s) / reach, 1.0);
    const Point2 difference = (1 + 3 * x + 6 * x * x) * (to.position - from.position) +
                              s * (1 + 3 * x) * (to.first - from.first) +
                              s * s / 2 * (to.second - from.second);
    points.push_back(old.at(start + s) + std::pow(1 - x, 3) * difference);
  }
  return points;
}

std::vector<Point2> whole_hub(const Wall& old, const BSplineCurve& curve, double length) {
  constexpr int kSides = 100;
  Spline2 part{Basis(curve.degree, curve.knots), {}};
  for (const Point3 pole : curve.poles) part.poles.push_back({pole.x, pole.y});
  const double reach = length / 5;
  std::vector<Point2> points =
      faded_points(old, part.jet(part.basis.start()), -1, 1.5 * length / kSides, reach);
  std::ranges::reverse(points);
  for (const double t : even_breaks(part.basis.start(), part.basis.end(), kSides))
    points.push_back(part.at(t));
  std::ranges::copy(faded_points(old, part.jet(part.basis.end()), 1, 1.5 * length / kSides, reach),
                    std::back_inserter(points));
  return points;
}

/// The points at which the hub would give each section its area.
std::vector<Point3> wanted_points(const HubCorrection& state, double eagerness) {
  std::vector<Point3> points;
  double before = -HUGE_VAL;
  for (size_t i = 0; i < state.law.size(); ++i) {
    const ChannelSection& section = state.channel.sections[i];
    const Point2 here = state.machine.hub.at(section.hub_place);
    const double height = state.machine.shroud.place_of(here).y;
    const double rise = (section.area - state.law[i]) / section.hub_width;
    if (!(section.hub_place > before) || !std::isfinite(rise))
      throw Error(
          fmt::format("the sections cross on the hub near {}; take fewer stations", place_text(here)));
    before = section.hub_place;
    const Point2 point =
        state.machine.hub.at(section.hub_place, std::clamp(eagerness * rise, -height / 4, height / 4));
    if (point.y < 0.01 * height)
      throw Error(fmt::format("the law would take the hub through the axis near {}", place_text(here)));
    points.push_back({point.x, point.y});
  }
  return points;
}

double miss_of(const Channel& channel, const std::vector<double>& law) {
  double most = 0;
  for (size_t i = 0; i < law.size(); ++i)
    most = std::max(most, std::abs(channel.sections[i].area / law[i] - 1));
  return most;
}

int hub_extrema(const Machine& machine, const Channel& channel) {
  return machine.hub.extrema_between(channel.sections.front().hub_place, channel.sections.back().hub_place);
}

}  // namespace

HubCorrection correct_hub(const Machine& machine, const Channel& channel, const ChannelOptions& options,
                          const std::vector<double>& law) {
  constexpr int kMostRounds = 20;
  constexpr double kGoodEnough = 0.5 * kAreaTolerance;
  HubCorrection state{machine, channel, law};
  HubCorrection best = state;
  // The hub may pass its points by this much for the sake of fairness.
  double slack = HUGE_VAL;
  for (const ChannelSection& section : channel.sections)
    slack = std::min(slack, 0.3 * kAreaTolerance * section.area / section.hub_width);
  for (int round = 0, idle = 0; round < kMostRounds && idle < 5 && best.miss > kGoodEnough; ++round) {
    report_progress(fmt::format("Correcting the hub, round {}", round + 1));
    const FairedCurve curve =
        fair_points(wanted_points(state, idle > 0 ? 0.6 : 1), {slack, Closure::kOpen, std::vector<size_t>{}});
    naming("the law cannot be built", [&] {
      state.machine =
          machine.with_hub(whole_hub(machine.hub, curve.result.pieces.front(), curve.result.length));
      state.channel = measure_channel(state.machine, options);
    });
    state.miss = miss_of(state.channel, law);
    state.forced_extrema = count_of(analyse(curve, slack, false).forced_extrema);
    idle = state.miss < 0.9 * best.miss ? 0 : idle + 1;
    if (state.miss < best.miss) best = state;
  }
  for (const ChannelSection& section : best.channel.sections)
    best.offsets.push_back(machine.hub.place_of(best.machine.hub.at(section.hub_place)).y);
  best.old_extrema = hub_extrema(machine, channel);
  best.new_extrema = hub_extrema(best.machine, best.channel);
  return best;
}

}  // namespace fairloft
