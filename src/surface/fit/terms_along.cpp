
#include "surface/fit/step_terms.h"
#include "surface/fit/variation.h"

namespace fairloft {
namespace {

/// A column of poles. A crease has two lines: one across the strip's surface, and one that lies in it.
struct Column {
  size_t strip = 0;
  int pole = 0;
  bool is_sideways = false;
};

std::vector<Column> columns_of(const Description& shape, const Net& net) {
  std::vector<Column> columns;
  for (size_t strip = 0; strip < net.strip_count(); ++strip) {
    const Basis& basis = net.basis_u(strip);
    const int last = basis.pole_count() - 1;
    const bool has_last = basis.periodic() || (!shape.is_cyclic() && strip + 1 == net.strip_count());
    for (int i = 0; i < last + (has_last ? 1 : 0); ++i) {
      columns.push_back({strip, i});
      if (!basis.periodic() && (i == 0 || i == last)) columns.push_back({strip, i, true});
    }
  }
  return columns;
}

/// The lines along the span are blends of the columns of poles, and wave no more than those do. So the
/// columns stand for them, which joins far fewer unknowns.
class LinesAlong {
 public:
  explicit LinesAlong(const StepContext& step) : step_(step), net_(step.net) {
    const Basis& whole = net_.layout.basis();
    first_ = whole.span(whole.span_at(whole.inside(step.window.reach.low))).first_pole;
    const int last_row =
        whole.span(whole.span_at(whole.inside(step.window.reach.high))).first_pole + whole.degree();
    basis_ = Basis(whole.degree(),
                   {whole.knots().begin() + first_, whole.knots().begin() + last_row + whole.degree() + 2});
    const std::vector<int> seams = seams_of(step.shape);
    for (const Run& run : runs_of(step.shape)) {
      for (int first = run.first, last = first + 1; last <= run.last && !run.is_straight; ++last) {
        if (last < run.last && !std::ranges::binary_search(seams, last)) continue;
        const Interval range{std::max(net_.stations[first], basis_.start()),
                             std::min(net_.stations[last], basis_.end())};
        if (range.low < range.high) stretches_.emplace_back(range, first > run.first);
        first = last;
      }
    }
  }

  [[nodiscard]] ProgramLine terms(const Column& column) const {
    constexpr double kStiffness = 0.3;
    // Of the rule's uncertainty: the distance at which the spring begins to tell.
    constexpr double kGive = 0.1;

    const int index = net_.columns.of(column.strip, column.pole);
    NetLine line(curve_of(net_, index), beside(column), column.is_sideways,
                 [&](std::vector<ProgramLine::Term>& terms, int row, Point3 direction) {
                   step_.freedoms.add_terms(terms, net_.layout.row(first_ + row), index, 1, direction);
                 });
    const auto gap = [&](double v) {
      return net_.stations[net_.interval_at(v) + 1] - net_.stations[net_.interval_at(v)];
    };
    const auto stiffness = [&](double v) {
      return kStiffness / power<2>(step_.slack() + kGive * step_.uncertainties[net_.interval_at(v)]);
    };
    line.add_spring(curve_of(step_.skin, index), stiffness, gap);
    if (step_.aim != Aim::kApproach) add_waves(line, gap);
    return std::move(line.program);
  }

 private:
  void add_waves(NetLine& line, const std::function<double(double)>& gap) const {
    constexpr double kPrice = 30 * kWavePrice;
    const double length = net_.stations.back();
    std::optional<fitting::Node<Row>> before;
    for (const auto& [range, is_after_seam] : stretches_) {
      const fitting::Nodes<Row> nodes = line.curvature(range, length);
      if (nodes.all.empty()) {
        before.reset();
        continue;
      }
      add_caution(line.program, nodes, 1);
      add_variation(line.program, nodes, length, {step_.shape.tolerance, gap}, kPrice);
      if (before && is_after_seam) add_jump(line.program, *before, nodes.all.front(), length, kPrice);
      before = nodes.all.back();
    }
  }

  [[nodiscard]] Spline3 curve_of(const Net& net, int column) const {
    Spline3 curve{basis_, {}};
    for (int k = 0; k < basis_.pole_count(); ++k)
      curve.poles.push_back(net.pole(net.layout.row(first_ + k), column));
    return curve;
  }

  /// From the column before to the one after. Where a face narrows to nothing, any way across its crease
  /// serves.
  [[nodiscard]] Spline3 beside(const Column& column) const {
    const Basis& across = net_.basis_u(column.strip);
    const auto neighbour = [&](int pole) {
      return curve_of(
          net_, net_.columns.of(column.strip,
                                across.periodic() ? pole : std::clamp(pole, 0, across.pole_count() - 1)));
    };
    Spline3 ways = neighbour(column.pole + 1);
    const Spline3 before = neighbour(column.pole - 1);
    for (size_t k = 0; k < ways.poles.size(); ++k) ways.poles[k] = ways.poles[k] - before.poles[k];
    const Point3 widest = std::ranges::max(ways.poles, {}, [](Point3 way) { return norm(way); });
    for (Point3& way : ways.poles) way = norm(way) < 1e-6 * norm(widest) ? 1e-6 * widest : way;
    return ways;
  }

  const StepContext& step_;
  const Net& net_;
  /// Those that are curved and C2, each with whether it starts at a seam.
  std::vector<std::pair<Interval, bool>> stretches_;
  /// Of the rows of poles that the window reaches, and the first of those.
  Basis basis_;
  int first_ = 0;
};

}  // namespace

Lines terms_along(const StepContext& step) {
  const LinesAlong lines(step);
  const std::vector<Column> columns = columns_of(step.shape, step.net);
  return gathered(columns.size(), [&](size_t index) { return Lines{lines.terms(columns[index])}; });
}

}  // namespace fairloft
