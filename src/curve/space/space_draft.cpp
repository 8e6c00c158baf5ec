#include "curve/space/space_draft.h"

#include "curve/stretch.h"

namespace fairloft {

void SpaceDraft::update_feet() {
  for (size_t i = 0; i < feet.size(); ++i) feet[i] = project(spline, targets[i].position, feet[i]);
}

std::vector<int> SpaceDraft::missed() const {
  std::vector<int> result;
  for (int i = 0; i < count_of(targets); ++i) {
    const Contour::Vertex& target = targets[i];
    const Jet<Point3> jet = spline.jet(feet[i]);
    const double curvature = norm(cross(jet.first, jet.second)) / std::pow(norm(jet.first), 3);
    const bool meets =
        norm(jet.position - target.position) <=
            std::max(target.tolerance, 10 * kExact * spline.basis.range()) &&
        (!target.tangent || norm(unit(jet.first) - *target.tangent) < 1e-8) &&
        std::abs(curvature - std::abs(target.curvature.value_or(curvature))) * feature_size.at(feet[i]) <
            1e-6;
    if (!meets) result.push_back(i);
  }
  return result;
}

Derivatives derivatives_at(const Spline3& spline, double t) {
  t = spline.basis.inside(t);
  const SpanCurve<Point3> span = spline.span_curve(spline.basis.span_at(t));
  Derivatives result;
  for (int order = 0; order < count_of(result); ++order) result[order] = span.derivative(t, order);
  return result;
}

SidewaysStep::SidewaysStep(SpaceDraft& draft, std::function<Point3(double)> direction)
    : draft_(draft),
      direction_(std::move(direction)),
      first_pole_(draft.spline.basis.periodic() ? 0 : 1),
      program_(draft.spline.basis.pole_count() - 2 * first_pole_, draft.spline.basis.periodic()) {
  constexpr double kLeastWeight = 1e-6;
  const Basis& basis = draft.spline.basis;
  for (int i = 0; i < basis.pole_count(); ++i) {
    const double place = basis.inside(basis.greville(i));
    directions_.push_back(direction_(place));
    program_.add_square({.first = i - first_pole_, .weights = {1 / draft.feature_size.at(place)}},
                        kLeastWeight);
  }
}

Row SidewaysStep::row(double t, double value, const Derivatives& gradient) const {
  const Basis& basis = draft_.spline.basis;
  const double inside = basis.inside(t);
  const int span = basis.span_at(inside);
  const int laps = basis.periodic() ? static_cast<int>(std::lround((t - inside) / basis.range())) : 0;
  const int first = basis.span(span).first_pole;
  Row result{.first = first + laps * basis.pole_count() - first_pole_, .value = value};
  for (int order = 0; order < count_of(gradient); ++order) {
    if (dot(gradient[order], gradient[order]) == 0) continue;
    const Basis::Weights weights = basis.weights(span, inside, order);
    for (int i = 0; i <= basis.degree(); ++i)
      result.weights[i] +=
          weights[i] * dot(gradient[order], directions_[wrap(first + i, basis.pole_count())]);
  }
  return result;
}

void SidewaysStep::add_targets(double share, double pull) {
  constexpr double kPrice = 1e7;
  constexpr double kUsable = 0.98;
  const Basis& basis = draft_.spline.basis;
  for (size_t i = 0; i < draft_.targets.size(); ++i) {
    const Contour::Vertex& target = draft_.targets[i];
    const double t = draft_.feet[i];
    const Jet<Point3> jet = draft_.spline.jet(t);
    const Point3 tangent = unit(jet.first);
    const Point3 across = unit(direction_(t) - dot(direction_(t), tangent) * tangent);
    const double span = basis.span(basis.span_at(t)).width;
    const double scale = draft_.feature_size.at(t) / (span * span);
    const double other = std::min(std::abs(dot(jet.position - target.position, cross(tangent, across))),
                                  0.93 * target.tolerance);
    const double tolerance = target.tolerance > kExact * basis.range() ? kUsable * target.tolerance : 0;
    const double room = scale * (share < 1 ? share * tolerance
                                           : std::sqrt(std::max(0.0, tolerance * tolerance - other * other)));
    const Row offset = scale * row(t, dot(jet.position - target.position, across), {across});
    program_.add_range(offset, -room, room, kPrice, kPrice);
    if (pull > 0 && room > 0)
      program_.add_square(offset, std::min(pull / std::pow(scale * tolerance, 2), kPrice));
    if (!target.tangent) continue;
    const Point3 side = across - dot(across, *target.tangent) * *target.tangent;
    program_.add_range((scale * span) * row(t, dot(jet.first, side), {Point3{}, side}), 0, 0, kPrice, kPrice);
  }
}

void SidewaysStep::add_bending(double of_move, double whole) {
  const Basis& basis = draft_.spline.basis;
  for (int index = 0; index < basis.span_count(); ++index) {
    const Basis::Span& span = basis.span(index);
    for (const double share : {0.2, 0.8}) {
      const double t = span.start + share * span.width;
      const double size = draft_.feature_size.at(t);
      const Point3 across = direction_(t);
      const Derivatives now = derivatives_at(draft_.spline, t);
      const Row third = row(t, 0, {{{}, {}, {}, across}});
      if (of_move > 0) program_.add_square(third, of_move * std::pow(size, 3) * span.width);
      if (whole == 0) continue;
      program_.add_square({third.first, third.weights, dot(now[3], across)},
                          0.1 * whole * std::pow(size, 3) * span.width);
      program_.add_square(row(t, dot(now[4], across), {{{}, {}, {}, {}, across}}),
                          whole * std::pow(size, 5) * span.width);
    }
  }
}

void SidewaysStep::take() {
  constexpr double kTrust = 0.3;
  const std::vector<double> x = program_.solve(1e-8).x;
  std::vector<Point3>& poles = draft_.spline.poles;
  std::vector<Point3> moves(poles.size());
  for (size_t i = 0; i < x.size(); ++i) moves[i + first_pole_] = x[i] * directions_[i + first_pole_];
  double strain = kTrust;
  for (size_t i = 1; i < poles.size(); ++i)
    strain = std::max(strain, norm(moves[i] - moves[i - 1]) / norm(poles[i] - poles[i - 1]));
  for (size_t i = 0; i < poles.size(); ++i) poles[i] += (kTrust / strain) * moves[i];
  draft_.update_feet();
}

}  // namespace fairloft
