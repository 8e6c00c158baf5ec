#include "surface/net/edge_rows.h"

namespace fairloft {
namespace {

/// One of the two sides of an edge, at one v.
struct Flank {
  size_t strip = 0;
  Spline3 curve;
  /// 1 if it starts at the edge, -1 if it ends there.
  int way = 1;

  [[nodiscard]] double place(double depth) const {
    return curve.basis.inside(way > 0 ? depth : curve.basis.end() - depth);
  }
  [[nodiscard]] Point3 inward() const { return way * unit(curve.jet(place(0)).first); }
  [[nodiscard]] double first_width() const {
    return curve.basis.span(way > 0 ? 0 : curve.basis.span_count() - 1).width;
  }
};

std::optional<ProgramLine> line_for(const Net& net, const Freedoms& freedoms, double v,
                                    const std::array<Flank, 2>& flanks, double price) {
  constexpr double kAlongEachOther = 0.8;
  // In widths of the first span.
  constexpr std::array kDepths{0.0, 0.1, 0.5, 1.0, 2.0};
  const auto& [one, other] = flanks;
  const double reach = norm(one.curve.at(one.place(one.first_width())) - one.curve.at(one.place(0)));
  if (!(dot(one.inward(), other.inward()) > kAlongEachOther) ||
      norm(one.curve.at(one.place(0)) - other.curve.at(other.place(0))) > reach)
    return std::nullopt;
  const Row sum = net.layout.at(v);
  const Point3 slope = net.across(one.strip, v, 1).at(one.place(0));
  std::vector<std::vector<ProgramLine::Term>> values;
  std::vector<double> thicknesses;
  for (const double depth : kDepths) {
    const Jet<Point3> jet = one.curve.jet(one.place(depth * one.first_width()));
    const std::array places{one.place(depth * one.first_width()),
                            project(other.curve, jet.position, other.place(depth * one.first_width()))};
    Point3 apart = normal_of(jet.first, slope, freedoms.sheet(v));
    const double thickness = dot(jet.position - other.curve.at(places[1]), apart);
    if (!(std::abs(thickness) > kNegligible * reach)) continue;
    apart = std::copysign(1 / reach, thickness) * apart;
    thicknesses.push_back(std::abs(thickness) / reach);
    std::vector<ProgramLine::Term>& terms = values.emplace_back();
    for (int side = 0; side < 2; ++side) {
      const Basis& basis = flanks[side].curve.basis;
      const int span = basis.span_at(places[side]);
      const Basis::Weights weights = basis.weights(span, places[side]);
      for (int i = 0; i <= basis.degree(); ++i)
        freedoms.add_terms(terms, sum, net.columns.of(flanks[side].strip, span + i),
                           (side == 0 ? 1 : -1) * weights[i], apart);
    }
    std::ranges::sort(terms, {}, &ProgramLine::Term::unknown);
  }
  if (values.empty()) return std::nullopt;
  ProgramLine line(values, false);
  for (int i = 0; i < count_of(values); ++i)
    line.add_range({i, {1}}, -thicknesses[i] / 3, HUGE_VAL, price, 0);
  return line;
}

}  // namespace

std::vector<ProgramLine> thin_edge_lines(const Net& net, const Freedoms& freedoms, double v, bool closed,
                                         double price) {
  std::vector<ProgramLine> lines;
  const size_t count = net.strips->size();
  const auto is_side = [&](size_t strip) {
    return net.basis_u(strip).degree() == kMaxDegree && !net.basis_u(strip).periodic();
  };
  for (size_t before = 0; before < count; ++before) {
    // A base of one or two strips may lie between the two, and the ends of an open section may face each
    // other.
    const size_t most_steps = closed || before + 1 < count ? std::min<size_t>(count, 3) : 1;
    for (size_t step = 1; step <= most_steps && is_side(before); ++step) {
      const size_t after = (before + step) % count;
      if (!is_side(after)) continue;
      if (auto line =
              line_for(net, freedoms, v,
                       {{{before, net.across(before, v), -1}, {after, net.across(after, v), 1}}}, price))
        lines.push_back(std::move(*line));
    }
  }
  return lines;
}

ProgramLine wall_line(const Net& net, const Freedoms& freedoms, int row, const Plane& wall, double depth,
                      double price) {
  // As for a point, a miss of one tolerance counts as 1e-2.
  const double scale = 1e-2 / depth;
  std::vector<std::vector<ProgramLine::Term>> values(net.columns.count);
  for (int column = 0; column < net.columns.count; ++column)
    freedoms.add_terms(values[column], {row, {1}}, column, scale, wall.normal());
  ProgramLine line(values, false);
  for (int column = 0; column < net.columns.count; ++column) {
    const double room = std::max(wall.height(net.rows[row][column]) + depth, 0.0);
    if (room < 1e3 * depth) line.add_range({column, {1}}, -scale * room, HUGE_VAL, price, 0);
  }
  return line;
}

}  // namespace fairloft
