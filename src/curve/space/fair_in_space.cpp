#include "curve/space/fair_in_space.h"

#include "curve/extrema.h"
#include "curve/fairing/draft.h"
#include "curve/fairing/first_draft.h"
#include "curve/fairing/knot_spacing.h"
#include "curve/profile.h"
#include "curve/space/calming.h"
#include "curve/space/frame.h"
#include "curve/spline_fit.h"
#include "geometry/cubic.h"
#include "geometry/polygon.h"
#include "geometry/trace.h"

namespace fairloft {
namespace {

/// As for a plane curve, only the points that say something at their own spacing set the knots.
std::vector<int> anchors_of(const std::vector<Point3>& points, double tolerance) {
  constexpr int kFewestSpans = 12;
  const double size = extent(points);
  const double spacing =
      std::min(2 * std::sqrt(std::max(tolerance, kExact * size) * size), size / kFewestSpans);
  return thin_out<Point3>(points, std::min(2.5 * tolerance, size / kFewestSpans), spacing);
}

/// The draft's curve, given as a function of its present parameter, on knots by its own length.
void respace(SpaceDraft& draft, const std::function<Point3(double)>& curve,
             const std::vector<double>& anchor_feet, bool closed) {
  constexpr int kSamples = 24;
  constexpr double kSpansPerAnchor = 3;
  constexpr int kFewestSpans = 48;
  constexpr double kMostTurn = 0.15;
  constexpr double kGrading = 0.2;
  Graph length_at{{anchor_feet.front()}, {0}};
  std::vector<Point3> points{curve(anchor_feet.front())};
  for (size_t i = 1; i < anchor_feet.size(); ++i) {
    for (int k = 1; k <= kSamples && anchor_feet[i] > anchor_feet[i - 1]; ++k) {
      const double t = mix(anchor_feet[i - 1], anchor_feet[i], 1.0 * k / kSamples);
      points.push_back(curve(t));
      length_at.add(t, length_at.values.back() + norm(points.back() - points[points.size() - 2]));
    }
  }
  const Graph parameter_at{length_at.values, length_at.places};
  const double length = length_at.values.back();
  Graph widths{{}, {}, closed ? length : 0};
  draft.feature_size = widths;
  for (size_t i = 1; i + 1 < points.size(); ++i) {
    const double step = (length_at.values[i + 1] - length_at.values[i - 1]) / 2;
    const double size = feature_size_for(
        norm(unit(points[i + 1] - points[i]) - unit(points[i] - points[i - 1])) / step, length);
    draft.feature_size.add(length_at.values[i], size);
    const double gap = step * kSamples;
    widths.add(length_at.values[i], std::max(std::min({gap / kSpansPerAnchor, length / kFewestSpans,
                                                       std::max(kMostTurn * size, gap / 40)}),
                                             kShortestSpan * length));
  }
  widths.limit_slope(kGrading);
  draft.feature_size.limit_slope(kFeatureGrowth);
  const double lap = anchor_feet.back() - anchor_feet.front();
  for (double& foot : draft.feet)
    foot = length_at.at(closed && foot < anchor_feet.front() ? foot + lap : foot);
  draft.spline = fit_space_spline(Basis::on_breaks(spaced_breaks(widths, 0, length), closed),
                                  [&](double s) { return curve(parameter_at.at(s)); });
  draft.update_feet();
}

void respace(SpaceDraft& draft, const std::vector<int>& anchors) {
  const Spline3 spline = draft.spline;
  std::vector<double> feet;
  for (const int anchor : anchors) {
    const double foot = draft.feet[anchor % count_of(draft.feet)];
    feet.push_back(
        spline.basis.periodic() && anchor > 0 && foot <= draft.feet[0] ? foot + spline.basis.range() : foot);
  }
  std::ranges::sort(feet);
  respace(
      draft, [&](double t) { return spline.at(t); }, feet, spline.basis.periodic());
}

void relax(SpaceDraft& draft, double of_move, double whole) {
  const NormalField field = NormalField::untwisted(draft.spline);
  for (const bool is_first : {true, false}) {
    SidewaysStep step(draft, [&](double t) { return is_first ? field.normal(t) : field.binormal(t); });
    step.add_bending(of_move, whole);
    step.add_targets(is_first ? 0.75 : 1, 0);
    step.take();
  }
}

/// A smooth curve that meets the targets, whatever its extrema.
SpaceDraft first_draft(const std::vector<Contour::Vertex>& targets, const std::vector<Point3>& points,
                       const std::vector<int>& anchors, bool closed) {
  constexpr int kMostSteps = 8;
  SpaceDraft draft{{}, targets, std::vector<double>(targets.size()), {}};
  std::vector<Point3> corners;
  std::vector<double> feet;
  for (size_t k = 0; k < anchors.size(); ++k) {
    corners.push_back(points[anchors[k]]);
    feet.push_back(static_cast<double>(k));
    for (int i = k > 0 ? anchors[k - 1] + 1 : 0; i <= anchors[k] && i < count_of(targets) && k > 0; ++i) {
      draft.feet[i] =
          feet[k] - std::min(1.0, norm(points[i] - corners[k]) / norm(corners[k - 1] - corners[k]));
    }
  }
  const NaturalCubic cubic(corners, 0.7);
  respace(
      draft,
      [&](double t) {
        const size_t span = std::min(static_cast<size_t>(std::max(t, 0.0)), corners.size() - 2);
        return cubic.at(span, t - static_cast<double>(span));
      },
      feet, closed);
  for (int round = 0; round < 2; ++round) {
    relax(draft, 0, 1);
    respace(draft, anchors);
  }
  relax(draft, 0, 1);
  for (int i = 0; i < kMostSteps && !draft.missed().empty(); ++i) mend(draft);
  return draft;
}

/// Misses first, then all turns together.
std::pair<size_t, int> cost_of(const SpaceDraft& draft) {
  const SpaceCounts counts = count_turns(draft.spline, draft.spline.basis.periodic());
  return {draft.missed().size(),
          2 * counts.curvature_extrema + counts.torsion_extrema + counts.torsion_sign_changes};
}

SpaceDraft calmed(SpaceDraft draft, const std::vector<int>& anchors) {
  using Aim = Calmer::Aim;
  SpaceDraft best = draft;
  Calmer curvature(draft, Calmer::Quantity::kCurvature);
  Calmer torsion(draft, Calmer::Quantity::kTorsion);
  const auto run = [&](Aim aim, int steps) {
    for (int i = 0; i < steps; ++i) {
      curvature.step(aim);
      torsion.step(aim);
    }
  };
  const auto offer = [&] {
    SpaceDraft settled = draft;
    for (int i = 0; i < 4 && !settled.missed().empty(); ++i) mend(settled);
    if (cost_of(settled) <= cost_of(best)) best = std::move(settled);
  };
  // An uneven speed shows in the third derivative, so the parameter is renewed once the shape has come to
  // rest.
  for (int round = 0; round < 2; ++round) {
    run(Aim::kSmooth, 2);
    respace(draft, anchors);
  }
  run(Aim::kSmooth, 3);
  offer();
  if (cost_of(best) == std::pair<size_t, int>(0, 0)) return best;
  run(Aim::kSmoothRuns, 3);
  offer();
  if (cost_of(best) == std::pair<size_t, int>(0, 0)) return best;
  run(Aim::kFewRuns, 4);
  run(Aim::kSmoothRuns, 3);
  run(Aim::kSettle, 3);
  offer();
  return best;
}

}  // namespace

SpaceDraft fair_in_space(std::vector<Contour::Vertex> targets, bool closed) {
  constexpr int kMostRounds = 5;
  std::vector<Point3> points;
  for (const Contour::Vertex& target : targets) points.push_back(target.position);
  if (closed) points.push_back(points.front());
  std::vector<int> anchors =
      anchors_of(points, std::ranges::max(targets, {}, &Contour::Vertex::tolerance).tolerance);
  SpaceDraft draft;
  bool grew = true;
  for (int round = 0; round < kMostRounds && grew; ++round) {
    draft = first_draft(targets, points, anchors, closed);
    grew = false;
    for (const int missed : draft.missed()) {
      for (int i = std::max(missed - 2, 0); i <= std::min(missed + 2, count_of(points) - 1); ++i)
        grew |= add_anchor(anchors, i);
    }
  }
  return calmed(std::move(draft), anchors);
}

void mend(SpaceDraft& draft) { relax(draft, 1, 0); }

SpaceCounts count_turns(const Spline3& spline, bool cyclic) {
  const std::vector<Station> stations = trace(spline, CurvatureProfile::kSamplesPerSpan);
  const double floor = 1 / stations.back().along;
  std::vector<double> torsions;
  for (const Station& station : stations) {
    if (norm(station.bend) > kProminence * floor) torsions.push_back(station.torsion);
  }
  return {count_extrema(curvatures_of(stations, {}), floor, cyclic), count_extrema(torsions, floor, cyclic),
          count_of(find_sign_changes(torsions, floor, cyclic))};
}

}  // namespace fairloft
