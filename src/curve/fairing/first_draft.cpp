#include "curve/fairing/first_draft.h"

#include "geometry/polygon.h"

namespace fairloft {
namespace {

/// The anchors' positions, chords and turns. Indices wrap on a closed stretch.
struct Outline {
  std::vector<Point2> points;
  bool closed;

  [[nodiscard]] int spans() const { return count_of(points) - (closed ? 0 : 1); }
  [[nodiscard]] Point2 point(int i) const { return points[wrap(i, count_of(points))]; }
  [[nodiscard]] Point2 chord(int i) const { return point(i + 1) - point(i); }
  [[nodiscard]] bool is_end(int i) const { return !closed && (i == 0 || i == spans()); }
  [[nodiscard]] double turn(int i) const { return turn_at(points, i, closed); }

  /// The angle from the chord before an inner point to the tangent there: the shorter chord knows better.
  [[nodiscard]] double lead(int i) const {
    const double angle = turn(i) * norm(chord(i - 1)) / (norm(chord(i - 1)) + norm(chord(i)));
    return std::clamp(angle, turn(i) / 2 - freedom(i), turn(i) / 2 + freedom(i));
  }

  /// How far the tangent may turn from the bisector before it stands steeply on one of the chords.
  [[nodiscard]] double freedom(int i) const {
    constexpr double kSteepest = 1.2;
    constexpr double kLeastFreedom = 0.15;
    return std::max(kSteepest - std::abs(turn(i)) / 2, kLeastFreedom);
  }

  [[nodiscard]] Point2 tangent(int i) const {
    if (!is_end(i)) return rotated(unit(chord(i - 1)), lead(i));
    if (spans() == 1) return unit(chord(0));
    constexpr double kSteepest = 0.8;
    const double angle = i == 0 ? -lead(1) : turn(i - 1) - lead(i - 1);
    return rotated(unit(chord(std::min(i, spans() - 1))), std::clamp(angle, -kSteepest, kSteepest));
  }

  /// The curvature at the tip of a parabola through the three points. Unlike that of their circle, it grows
  /// without bound as the turn closes to a hairpin.
  [[nodiscard]] double curvature(int i) const {
    if (spans() == 1) return 0;
    if (is_end(i)) i = i == 0 ? 1 : i - 1;
    constexpr double kSharpest = 3.0;
    const double half = std::min(std::abs(turn(i)), kSharpest) / 2;
    return 4 * std::tan(half) / std::cos(half) / (norm(chord(i - 1)) + norm(chord(i)));
  }
};

Outline outline_of(const Stretch& stretch, const std::vector<int>& anchors) {
  Outline outline{{}, stretch.closed};
  for (const int anchor : anchors) outline.points.push_back(stretch.targets[anchor].position);
  return outline;
}

/// The length of a Bezier handle: that of a circular arc for a small angle, shorter where the curve would
/// bulge.
double handle(Point2 tangent, Point2 chord) {
  const double angle = std::abs(angle_between(chord, tangent));
  return norm(chord) / (3 + angle * angle);
}

}  // namespace

std::vector<int> choose_anchors(const Stretch& stretch) {
  constexpr int kFewestSpans = 12;
  std::vector<Point2> points = stretch.positions();
  if (stretch.closed) points.push_back(points.front());
  const double tolerance = stretch.widest_tolerance();
  double length = 0;
  // Two anchors and a point between them may each be off by the tolerance.
  const auto reach = [&](Point2 point) { return norm(point - points.front()); };
  const double noise = std::min(2.5 * tolerance, reach(std::ranges::max(points, {}, reach)) / kFewestSpans);
  const std::vector<int> rough = thin_out<Point2>(points, noise, HUGE_VAL);
  for (size_t i = 1; i < rough.size(); ++i) length += norm(points[rough[i]] - points[rough[i - 1]]);
  if (length == 0) length = polyline_length(points);
  const double spacing =
      std::min(4 * std::sqrt(std::max(tolerance, kExact * length) * length), length / kFewestSpans);
  std::vector<int> anchors = thin_out<Point2>(points, noise, spacing);
  if (stretch.closed) anchors.pop_back();
  for (int i = 0; i < count_of(stretch.targets); ++i) {
    const Target& target = stretch.targets[i];
    if (target.has_condition() || (tolerance > 0 && target.tolerance == 0)) add_anchor(anchors, i);
  }
  return anchors;
}

bool add_anchor(std::vector<int>& anchors, int target) {
  const auto place = std::ranges::lower_bound(anchors, target);
  const bool is_new = place == anchors.end() || *place != target;
  if (is_new) anchors.insert(place, target);
  return is_new;
}

void set_fences(Stretch& stretch, const std::vector<int>& anchors) {
  constexpr double kNotableTurn = 0.4;
  const Outline outline = outline_of(stretch, anchors);
  for (int i = 0; i < count_of(anchors); ++i) {
    std::optional<Fence>& fence = stretch.targets[anchors[i]].fence;
    fence.reset();
    const double sharpest =
        std::max({std::abs(outline.turn(i - 1)), std::abs(outline.turn(i)), std::abs(outline.turn(i + 1))});
    if (sharpest < kNotableTurn) continue;
    const Point2 chord = unit(outline.chord(i == 0 && !stretch.closed ? 0 : i - 1));
    fence = Fence{rotated(chord, outline.turn(i) / 2), outline.freedom(i)};
  }
}

Draft sketch(const Stretch& stretch, const std::vector<int>& anchors) {
  const Outline outline = outline_of(stretch, anchors);
  const auto target = [&](int i) -> const Target& {
    return stretch.targets[anchors[wrap(i, count_of(anchors))]];
  };
  const auto tangent = [&](int i) { return target(i).tangent.value_or(outline.tangent(i)); };

  Draft draft;
  std::vector<double> knots(4, 0.0);
  draft.spline.poles = {outline.point(0)};
  draft.feet.resize(stretch.targets.size());
  for (int i = 0; i < outline.spans(); ++i) {
    const Point2 chord = outline.chord(i);
    draft.spline.poles.push_back(outline.point(i) + handle(tangent(i), chord) * tangent(i));
    draft.spline.poles.push_back(outline.point(i + 1) - handle(tangent(i + 1), chord) * tangent(i + 1));
    draft.spline.poles.push_back(outline.point(i + 1));
    const int beyond = i + 1 < count_of(anchors) ? anchors[i + 1] : count_of(stretch.targets);
    for (int j = anchors[i]; j < beyond; ++j) {
      const double along = dot(stretch.targets[j].position - outline.point(i), unit(chord));
      draft.feet[j] = knots.back() + std::clamp(along, 0.0, norm(chord));
    }
    knots.insert(knots.end(), 3, knots.back() + norm(chord));
  }
  draft.length = knots.back();
  knots.push_back(draft.length);
  draft.spline.basis = Basis(3, std::move(knots));
  if (!stretch.closed) draft.feet.back() = draft.length;

  for (int i = 0; i < count_of(anchors); ++i) {
    double curvature = std::max(outline.curvature(i), std::abs(target(i).curvature.value_or(0)));
    for (const int span : {i - 1, i}) {
      if (!target(i).tangent || (!stretch.closed && (span < 0 || span >= outline.spans()))) continue;
      const Point2 chord = outline.chord(span);
      curvature = std::max(curvature, 2 * std::abs(angle_between(chord, tangent(i))) / norm(chord));
    }
    draft.feature_size.add(draft.feet[anchors[i]], feature_size_for(curvature, draft.length));
  }
  draft.feature_size.period = stretch.closed ? draft.length : 0;
  draft.feature_size.limit_slope(kFeatureGrowth);
  return draft;
}

}  // namespace fairloft
