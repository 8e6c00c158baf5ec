#include "curve/fit/survey.h"

#include "curve/analysis/least_extrema.h"
#include "curve/profile.h"
#include "geometry/trace.h"

namespace fairloft::fitting {
namespace {

/// In extrema of torsion.
constexpr int kCurvatureWorth = 8;

int extrema_of(const Samples& samples) { return pattern_of(samples).extrema(); }

int sign_changes_of(const Samples& samples) {
  return count_of(find_sign_changes(samples.values, kSafety * samples.floor, samples.period > 0));
}

Series series_of(const Draft<Point2>& /*draft*/, const Stretch& stretch, const Samples& /*samples*/) {
  return {stretch.positions(), stretch.closed, stretch.widest_tolerance()};
}

/// The targets as they are seen on the draft's face, or else beside the plane curve that has the draft's
/// curvature. A loop does not close there.
Series series_of(const Draft<Point3>& draft, const BasicStretch<Point3>& stretch, const Samples& samples) {
  if (draft.face && samples.is_plane) {
    Series seen{{}, stretch.closed, stretch.widest_tolerance()};
    for (const Point3 point : stretch.positions()) seen.points.push_back(draft.face->flat(point));
    return seen;
  }
  const auto speed_at = [&](double t) { return norm(draft.spline.jet(t).first); };
  std::vector<Point2> places{{}};
  std::vector<double> headings{0};
  const auto advanced = [&](size_t i, double t) {
    const double step = (t - samples.places[i]) * speed_at((t + samples.places[i]) / 2);
    const double width = samples.places[i + 1] - samples.places[i];
    const double turn = step * mix(samples.values[i], samples.values[i + 1],
                                   width > 0 ? (t - samples.places[i]) / width / 2 : 0);
    return std::pair(places[i] + rotated({step * (1 - turn * turn / 24), 0}, headings[i] + turn / 2),
                     headings[i] + turn);
  };
  for (size_t i = 1; i < samples.places.size(); ++i) {
    const auto [place, heading] = advanced(i - 1, samples.places[i]);
    places.push_back(place);
    headings.push_back(heading);
  }
  Series series{{}, false, std::max(stretch.widest_tolerance(), 1e-7 * draft.length)};
  for (size_t i = 0; i < stretch.targets.size(); ++i) {
    const double t = draft.feet[i];
    const size_t after =
        std::upper_bound(samples.places.begin() + 1, samples.places.end() - 1, t) - samples.places.begin();
    const auto [place, heading] = advanced(after - 1, t);
    const Jet<Point3> jet = draft.spline.jet(t);
    const Point3 inward = cross(cross(jet.first, jet.second), jet.first);
    const double aside = norm(inward) > 0 ? dot(stretch.targets[i].position - jet.position, unit(inward)) : 0;
    series.points.push_back(place + rotated({0, aside}, heading));
  }
  if (stretch.closed)
    std::rotate(series.points.begin(),
                series.points.begin() + (std::ranges::min_element(draft.feet) - draft.feet.begin()),
                series.points.end());
  return series;
}

}  // namespace

Survey survey_of(const Draft<Point2>& draft, const Stretch& stretch) {
  CurvatureProfile profile(draft.spline);
  Survey survey{missed_targets(draft, stretch), {}, {}};
  const Samples& samples =
      survey.samples.emplace_back(Samples{std::move(profile.parameters), std::move(profile.curvatures),
                                          1 / profile.length, draft.period(), true});
  survey.score = {count_of(survey.missed), extrema_of(samples), sign_changes_of(samples)};
  return survey;
}

Survey survey_of(const Draft<Point3>& draft, const BasicStretch<Point3>& stretch) {
  const std::vector<Station> stations = trace(draft.spline, CurvatureProfile::kSamplesPerSpan);
  Samples curvatures{{}, {}, 1 / stations.back().along, draft.period()};
  Samples torsions = curvatures;
  for (const Station& station : stations) {
    curvatures.add(station.t, norm(station.bend));
    if (norm(station.bend) > kProminence * curvatures.floor) torsions.add(station.t, station.torsion);
  }
  Survey survey{missed_targets(draft, stretch), {}, {}};
  if (draft.face) {
    Samples seen{{}, {}, curvatures.floor, draft.period(), true};
    for (const Station& station : stations) {
      const Point2 tangent = draft.face->flat_direction(station.tangent);
      seen.add(station.t, cross(tangent, draft.face->flat_direction(station.bend)) / power<3>(norm(tangent)));
    }
    survey.score = {count_of(survey.missed), extrema_of(seen) + extrema_of(curvatures),
                    sign_changes_of(seen)};
    survey.samples = {std::move(seen), std::move(curvatures)};
    return survey;
  }
  survey.score = {count_of(survey.missed), kCurvatureWorth * extrema_of(curvatures) + extrema_of(torsions),
                  sign_changes_of(torsions)};
  survey.samples.push_back(std::move(curvatures));
  if (draft.has_principal_normal) survey.samples.push_back(std::move(torsions));
  return survey;
}

bool has_principal_normal(const Draft<Point3>& draft) {
  constexpr int kPerSpan = 7;
  // Radians in a sixth of a span, and curvature times the feature size.
  constexpr double kMostSwing = 0.3;
  constexpr double kLeastBend = 0.003;
  const std::vector<Station> stations = trace(draft.spline, kPerSpan);
  for (size_t i = 0; i < stations.size(); ++i) {
    const Station& before = stations[i > 0 ? i - 1 : 0];
    if (norm(stations[i].bend) * draft.feature_size.at(stations[i].t) < kLeastBend ||
        angle_apart(cross(before.tangent, before.bend), cross(stations[i].tangent, stations[i].bend)) >
            kMostSwing)
      return false;
  }
  return true;
}

std::optional<Plane> face_of(const Draft<Point3>& draft) {
  constexpr int kPerSpan = 4;
  // The sine of the angle by which a tangent may leave it. More would distort what is seen.
  constexpr double kSteepest = 0.3;
  std::vector<Point3> tangents;
  for (const Station& station : trace(draft.spline, kPerSpan))
    tangents.insert(tangents.end(), {station.tangent, -1.0 * station.tangent});
  const Spread spread = spread_of(tangents);
  const Plane face{{}, spread.axes[0], spread.axes[1]};
  const auto runs_along = [&](Point3 tangent) { return face.height(tangent) < kSteepest; };
  return std::ranges::all_of(tangents, runs_along) ? std::optional(face) : std::nullopt;
}

template <class Point>
Pattern least_pattern(const Draft<Point>& draft, const BasicStretch<Point>& stretch, const Samples& samples) {
  // A plane loop that is no circle has four vertices, unless it crosses itself.
  const int fewest = stretch.closed ? (samples.is_plane ? 4 : 2) : 0;
  Pattern pattern{{}, draft.period()};
  const Series series = series_of(draft, stretch, samples);
  const int start = series.closed == stretch.closed
                        ? 0
                        : static_cast<int>(std::ranges::min_element(draft.feet) - draft.feet.begin());
  for (const ForcedTurn& turn : find_witness(series).turns) {
    const auto foot = [&](int point) { return draft.feet[wrap(start + point, count_of(draft.feet))]; };
    const double place = foot(turn.point);
    Interval zone{foot(turn.before), foot(turn.after)};
    if (zone.low > place) zone.low -= draft.period();
    if (zone.high < place) zone.high += draft.period();
    pattern.turns.push_back(
        {place, turn.peak, zone,
         samples.is_plane && (turn.peak ? turn.curvatures.low : -turn.curvatures.high) < 0});
  }
  std::ranges::stable_sort(pattern.turns, {}, &Pattern::Turn::place);
  if (stretch.closed && pattern.turns.size() % 2 == 1) pattern.turns.pop_back();
  if (pattern.turns.empty() || pattern.extrema() < fewest) {
    pattern = pattern_of(samples);
    pattern.prune(samples, fewest);
  } else if (!stretch.closed) {
    pattern.turns.front().place = draft.basis().start();
    pattern.turns.back().place = draft.basis().end();
  }
  pattern.follow(samples);
  return pattern;
}

template Pattern least_pattern(const Draft<Point2>&, const BasicStretch<Point2>&, const Samples&);
template Pattern least_pattern(const Draft<Point3>&, const BasicStretch<Point3>&, const Samples&);

}  // namespace fairloft::fitting
