#include "surface/lifting.h"

#include "curve/fairing/draft.h"
#include "curve/spline_fit.h"
#include "geometry/polygon.h"

namespace fairloft {

namespace {

/// The most of a tolerance that a height off the chart may use.
constexpr double kHeightShare = 0.62;

}  // namespace

Lifting::Lifting(const Contour& contour, double tolerance)
    : contour_(contour),
      chart_(Chart::for_points(contour.positions(), contour.closed, tolerance)),
      places_(chart_.flat(contour.positions())) {
  for (size_t i = 0; i < places_.size(); ++i) {
    heights_.push_back(chart_.height(contour.vertices[i].position, places_[i]));
  }
}

Contour Lifting::flat_contour() const {
  Contour flat = contour_;
  for (size_t i = 0; i < places_.size(); ++i) {
    flat.vertices[i].position = {places_[i].x, places_[i].y};
    double& tolerance = flat.vertices[i].tolerance;
    // A little is kept back for what the lifted spline misses of the chart.
    const double height = std::min(std::abs(heights_[i]), kHeightShare * tolerance);
    tolerance = std::sqrt(0.98 * tolerance * tolerance - height * height) / chart_.scale(places_[i]);
  }
  return flat;
}

double Lifting::height_at(const PlaneCurve::Piece& piece, size_t target) const {
  if (piece.vertices[target] >= 0) return heights_[piece.vertices[target]];
  // A cut between two points: the parts on both its sides must find the same height.
  const Point2 place = piece.stretch.targets[target].position;
  const Point2 tangent = piece.stretch.targets[target].tangent.value_or(Point2{});
  double height = 0;
  double least = HUGE_VAL;
  for (size_t i = 0; i < places_.size() - (contour_.closed ? 0 : 1); ++i) {
    const size_t next = (i + 1) % places_.size();
    const Point2 side = places_[next] - places_[i];
    const double share = share_on_segment(place, places_[i], places_[next]);
    const double distance = norm(places_[i] + share * side - place);
    if (distance < least && dot(side, tangent) >= 0)
      std::tie(least, height) = std::pair(distance, mix(heights_[i], heights_[next], share));
  }
  return height;
}

SpaceDraft Lifting::lifted(const PlaneCurve::Piece& piece, const Fit& fit) const {
  constexpr int kMostRounds = 4;
  const Spline2& flat = fit.spline;
  const auto raised = [&](size_t target) {
    const Point2 place = piece.stretch.targets[target].position;
    return chart_.lifted(place) + height_at(piece, target) * chart_.normal(place);
  };
  const bool is_open = !piece.stretch.closed;
  const auto end_offset = [&](size_t target) {
    return is_open ? raised(target) - chart_.lifted(piece.stretch.targets[target].position) : Point3{};
  };
  const Point3 first = end_offset(0);
  const Point3 last = end_offset(piece.vertices.size() - 1);
  SpaceDraft draft{fit_space_spline(flat.basis,
                                    [&](double t) {
                                      return chart_.lifted(flat.at(t)) +
                                             mix(first, last, (t - flat.basis.start()) / flat.basis.range());
                                    }),
                   {},
                   {},
                   {}};
  for (size_t i = 0; i < piece.vertices.size(); ++i) {
    if (piece.vertices[i] < 0) continue;
    draft.targets.push_back(contour_.vertices[piece.vertices[i]]);
    draft.feet.push_back(fit.feet[i]);
  }
  draft.feature_size = own_feature_size(flat, flat.basis.range());
  draft.update_feet();
  const auto upward = [&](double t) { return chart_.normal(flat.at(t)); };
  const auto sideways = [&](double t) { return unit(cross(upward(t), draft.spline.jet(t).first)); };
  for (int round = 0; round < kMostRounds && !draft.missed().empty(); ++round) {
    for (const bool is_sideways : {false, true}) {
      SidewaysStep step(draft, is_sideways ? std::function<Point3(double)>(sideways) : upward);
      step.add_bending(1, 0);
      step.add_targets(is_sideways ? 1 : kHeightShare, 0);
      step.take();
      if (draft.missed().empty()) break;
    }
  }
  return draft;
}

}  // namespace fairloft
