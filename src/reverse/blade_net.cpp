#include "reverse/blade_net.h"

#include "geometry/polygon.h"

namespace fairloft {
namespace {

using Cubic = std::array<Point2, 4>;

Point2 cubic_at(const Cubic& c, double t) { return c[0] + t * (c[1] + t * (c[2] + t * c[3])); }
Point2 cubic_slope(const Cubic& c, double t) { return c[1] + t * (2 * c[2] + 3 * t * c[3]); }

/// Where the cubic comes nearest to the origin.
double nearest_share(const Cubic& cubic) {
  double t = share_on_segment(Point2{}, cubic[0], cubic_at(cubic, 1));
  for (int step = 0; step < 4; ++step) {
    const Point2 here = cubic_at(cubic, t);
    const Point2 slope = cubic_slope(cubic, t);
    const double speed = dot(slope, slope) + 1e-300;
    const double bend = dot(here, 2 * cubic[2] + 6 * t * cubic[3]);
    t = std::clamp(t - dot(here, slope) / std::max(speed + bend, speed / 2), 0.0, 1.0);
  }
  return t;
}

}  // namespace

SectionBasis::SectionBasis(int side_poles, BluntEdges blunt) : side_poles_(side_poles), blunt_(blunt) {
  const auto add_run = [&](int first, int spans, bool periodic, int degree) {
    const Basis basis = Basis::on_breaks(even_breaks(0, spans, spans), periodic, degree);
    for (int k = 0; k < spans; ++k) spans_.emplace_back(basis.span(k)).first_pole += first;
  };
  std::vector<int> corners;
  for (int i = 0; i < pole_count(); ++i) {
    if (is_corner(i)) corners.push_back(i);
  }
  if (corners.empty()) add_run(0, pole_count(), true, 3);
  for (size_t k = 0; k < corners.size(); ++k) {
    const int steps = wrap(corners[(k + 1) % corners.size()] - corners[k], pole_count());
    add_run(corners[k], std::max(1, steps - 2), false, steps == 1 ? 1 : 3);
  }
}

int SectionBasis::pole(size_t side, int index) const {
  return side == 0 ? index + (blunt_[0] ? 0 : 1) : pole_count() - 1 - index;
}

bool SectionBasis::is_corner(int pole_index) const {
  const auto is_end = [&](int index) { return pole_index == pole(0, index) || pole_index == pole(1, index); };
  return (blunt_[0] && is_end(0)) || (blunt_[1] && is_end(side_poles_ - 1));
}

std::array<double, 4> SectionBasis::weights(int span, double share) const {
  std::array<double, 4> result{};
  for (int k = 3; k >= 0; --k) {
    for (int i = 0; i < 4; ++i) result[i] = result[i] * share + spans_[span].power[k][i];
  }
  return result;
}

std::vector<Point2> BladeNet::poles_at(double span) const {
  const int index = across.span_at(across.inside(span));
  const Basis::Weights weights = across.weights(index, span);
  std::vector<Point2> poles(round.pole_count());
  for (int j = 0; j < 4; ++j) {
    for (size_t i = 0; i < poles.size(); ++i) poles[i] += weights[j] * rows[index + j][i];
  }
  return poles;
}

Point2 BladeNet::pole_at(int pole, double span) const {
  const int index = across.span_at(across.inside(span));
  const Basis::Weights weights = across.weights(index, span);
  Point2 sum;
  for (int j = 0; j < 4; ++j) sum += weights[j] * rows[index + j][wrap(pole, round.pole_count())];
  return sum;
}

Point2 BladeNet::at(int round_span, double share, double span) const {
  const std::array<double, 4> weights = round.weights(round_span, share);
  Point2 sum;
  for (int i = 0; i < 4; ++i) sum += weights[i] * pole_at(round.spans()[round_span].first_pole + i, span);
  return sum;
}

BladeNet::Foot BladeNet::foot_of(Point2 place, double span, Point2 scales) const {
  std::vector<Point2> poles = poles_at(span);
  double nearest = HUGE_VAL;
  for (Point2& pole : poles) {
    pole = scaled(pole - place, scales);
    nearest = std::min(nearest, dot(pole, pole));
  }
  Foot foot{.distance = 2 * std::sqrt(nearest) + 1e-3 * norm(poles.front() - poles[poles.size() / 2])};
  const double first_reach = foot.distance;
  for (const double reach : {first_reach, HUGE_VAL}) {
    foot.distance = reach;
    for (int k = 0; k < count_of(round.spans()); ++k) {
      const Basis::Span& own = round.spans()[k];
      Rectangle box;
      for (int i = 0; i < 4; ++i) box.include(poles[wrap(own.first_pole + i, count_of(poles))]);
      if (std::max({box.low.x, box.low.y, -box.high.x, -box.high.y}) > std::abs(foot.distance)) continue;
      Cubic cubic{};
      for (int i = 0; i < 4; ++i) {
        for (int order = 0; order < 4; ++order)
          cubic[order] += own.power[order][i] * poles[wrap(own.first_pole + i, count_of(poles))];
      }
      const double t = nearest_share(cubic);
      const Point2 gap = -1 * cubic_at(cubic, t);
      if (!(norm(gap) < std::abs(foot.distance))) continue;
      const Point2 outward = -1 * left_of(unit(cubic_slope(cubic, t)));
      // Beside a corner a point is outside, whichever side of the tangent it lies on.
      const bool is_beyond = std::abs(dot(gap, outward)) < 0.7 * norm(gap);
      foot = {k, t, is_beyond ? unit(gap) : outward,
              is_beyond ? norm(gap) : std::copysign(norm(gap), dot(gap, outward))};
    }
    if (foot.distance != reach) break;
  }
  return foot;
}

}  // namespace fairloft
