#include "surface/fit/net_line.h"

#include "curve/fit/draft.h"
#include "curve/fit/normal_curvature.h"

namespace fairloft {

NetLine::NetLine(Spline3 curve, const Spline3& beside, bool is_sideways, const Terms& terms)
    : curve_(std::move(curve)), is_sideways_(is_sideways) {
  const Basis& basis = curve_.basis;
  for (int span = 0; span < basis.span_count(); ++span) {
    spans_.push_back(curve_.span_curve(span));
    besides_.push_back(beside.span_curve(span));
  }
  program = ProgramLine(basis.periodic());
  std::vector<ProgramLine::Term> value;
  for (int i = 0; i < basis.pole_count(); ++i) {
    const Point3 direction = normal(basis.inside(basis.greville(i)));
    directions_.push_back(std::isfinite(norm(direction)) ? direction : Point3{});
    terms(value, i, directions_.back());
    program.add_value(value);
    value.clear();
  }
  for (int i = 0; i < kMaxDegree; ++i) directions_.push_back(basis.periodic() ? directions_[i] : Point3{});
}

Point3 NetLine::normal_in(int span, double t, Point3 velocity) const {
  // The way of a section that is a point is that of its neighbours.
  const SpanCurve<Point3>& beside = besides_[span];
  const double inside =
      std::clamp(t, beside.start + 1e-4 * beside.width, beside.start + (1 - 1e-4) * beside.width);
  const Point3 across = unit(cross(velocity, beside.jet(inside).position));
  return is_sideways_ ? unit(cross(velocity, across)) : across;
}

Point3 NetLine::normal(double t) const {
  const int span = curve_.basis.span_at(t);
  return normal_in(span, t, spans_[span].jet(t).first);
}

Row NetLine::offset(Point3 point, double t) const {
  const int span = curve_.basis.span_at(t);
  const Jet<Point3> jet = spans_[span].jet(t);
  const Point3 across = normal_in(span, t, jet.first);
  Row row{curve_.basis.span(span).first_pole, {}, dot(jet.position - point, across)};
  fitting::add_term(row, curve_.basis.weights(span, t), &directions_[row.first], across);
  return row;
}

Row NetLine::turn(Point3 direction, double t) const {
  const int span = curve_.basis.span_at(t);
  const Point3 velocity = spans_[span].jet(t).first;
  const Point3 across = normal_in(span, t, velocity);
  Row row{curve_.basis.span(span).first_pole, {}, -dot(unit(direction), across)};
  fitting::add_term(row, curve_.basis.weights(span, t, 1), &directions_[row.first],
                    (1 / norm(velocity)) * across);
  return row;
}

void NetLine::limit_turns(double reach) {
  constexpr double kMostTurn = 0.2;
  constexpr double kPrice = 1e7;
  const int count = count_of(curve_.poles);
  for (int i = 0; i < count - (curve_.basis.periodic() ? 0 : 1); ++i) {
    const double leg = norm(curve_.pole(i + 1) - curve_.poles[i]);
    if (leg < reach) program.add_range({i, {-1 / leg, 1 / leg}}, -kMostTurn, kMostTurn, kPrice, kPrice);
  }
}

void NetLine::add_spring(const Spline3& other, const std::function<double(double)>& stiffness,
                         const std::function<double(double)>& gap) {
  const Basis& basis = curve_.basis;
  // In steps from pole to pole. A stiffer spring would outweigh the points.
  constexpr double kWidestDent = 4;
  const int count = basis.pole_count();
  const auto apart = [&](int i) { return dot(curve_.pole(i) - other.pole(i), directions_[i]); };
  for (int i = 0; i < count; ++i) {
    const double t = basis.inside(basis.greville(i));
    const double weight = stiffness(t);
    if (!(weight > 0)) continue;
    program.add_square({i, {1}, apart(i)}, weight);
    if (i == 0 || i + 1 == count || basis.degree() == 1) continue;
    const double before = basis.greville(i) - basis.greville(i - 1);
    const double after = basis.greville(i + 1) - basis.greville(i);
    const double scale = power<2>(std::min(gap(t), kWidestDent * std::min(before, after))) / (before + after);
    const double first = scale / before;
    const double last = scale / after;
    program.add_square({i - 1,
                        {first, -first - last, last},
                        first * (apart(i - 1) - apart(i)) + last * (apart(i + 1) - apart(i))},
                       weight);
  }
}

fitting::Nodes<Row> NetLine::curvature(Interval range, double length) const {
  constexpr int kFewestIntervals = 12;
  const Basis& basis = curve_.basis;
  const int first = basis.span_at(range.low);
  const int spans =
      static_cast<int>(std::ranges::lower_bound(basis.breaks(), range.high) - basis.breaks().begin()) - first;
  const int parts = std::max(2, (kFewestIntervals + spans - 1) / spans);
  fitting::Nodes<Row> nodes{{}, spans * parts, basis.periodic()};
  nodes.all.reserve(nodes.intervals + fitting::Nodes<Row>::kLap);
  Graph sizes;
  for (int span = first; span < first + spans; ++span) {
    const SpanCurve<Point3>& curve = spans_[span];
    const Row blank{basis.span(span).first_pole};
    for (int i = 0; i < parts + (span + 1 == first + spans && !nodes.cyclic ? 1 : 0); ++i) {
      const double t = curve.start + curve.width * i / parts;
      const Point3 velocity = curve.jet(t).first;
      fitting::Node<Row> node{t, norm(velocity), 0, norm(velocity) * curve.width, blank, blank};
      fitting::set_curvature(node, curve, basis.span(span), &directions_[blank.first],
                             normal_in(span, t, velocity), true);
      if (!std::isfinite(node.level.value)) return {};
      sizes.add(nodes.all.empty() ? 0 : sizes.places.back() + (t - nodes.all.back().t) * node.speed,
                fitting::feature_size_for(node.level.value, length / 2));
      nodes.all.push_back(node);
    }
  }
  sizes.period = nodes.cyclic ? sizes.places.back() + nodes.all.back().span_length / parts : 0;
  sizes.limit_slope(1);
  for (size_t i = 0; i < nodes.all.size(); ++i) nodes.all[i].size = sizes.values[i];
  if (nodes.cyclic) nodes.add_lap(basis.range(), basis.pole_count());
  return nodes;
}

}  // namespace fairloft
