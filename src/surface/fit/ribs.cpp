#include "surface/fit/ribs.h"

#include <fmt/core.h>

#include "curve/fit/draft.h"
#include "curve/spline_fit.h"
#include "fairloft/error.h"
#include "geometry/knot_spacing.h"
#include "solver/parallel.h"

namespace fairloft {
namespace {

/// The most by which the knot spans' widths change for each unit of the parameter.
constexpr double kSpanGrading = 0.3;

int fewest_spans(const Strip& strip) { return strip.is_loop ? 2 * kBand : 1; }

Point3 bend_of(const Jet<Point3>& jet) {
  const double speed2 = dot(jet.first, jet.first);
  return (1 / speed2) * (jet.second - (dot(jet.second, jet.first) / speed2) * jet.first);
}

class RibFit {
 public:
  RibFit(const Strip& strip, const StripParameter& parameter, double tolerance)
      : strip_(strip), parameter_(parameter), range_(parameter.range()), tolerance_(tolerance) {}

  [[nodiscard]] std::vector<Spline3> ribs(int most_spans) const {
    constexpr int kMostRounds = 12;
    std::vector<Spline3> ribs;
    if (strip_.is_straight) {
      const Basis line = Basis::on_breaks({0, range_}, false, 1);
      for (const Piece& piece : strip_.pieces) ribs.push_back({line, {piece.at_share(0), piece.at_share(1)}});
      return ribs;
    }
    ribs.resize(strip_.pieces.size());
    Graph widths = first_widths();
    for (int round = 0;; ++round) {
      const Basis basis = basis_for(widths, most_spans);
      std::vector<std::vector<double>> errors(ribs.size());
      for_each_index(ribs.size(), [&](size_t j) {
        ribs[j] = rib_on(basis, j);
        errors[j] = unlikeness(ribs[j], j);
      });
      std::vector<double> worst(basis.span_count());
      for (const std::vector<double>& own : errors) {
        // New knots shift the old ones, so what was only just reached is not asked for as strictly again.
        for (size_t i = 0; i < worst.size(); ++i) worst[i] = std::max(worst[i], own[i] / (1 + 0.1 * round));
      }
      if (round == kMostRounds || std::ranges::max(worst) <= 1 || basis.span_count() >= most_spans)
        return ribs;
      widths = narrowed(widths, basis, worst);
    }
  }

 private:
  /// By u: those over which no section turns far.
  [[nodiscard]] Graph first_widths() const {
    constexpr int kSteps = 200;
    // A quintic's error grows as the sixth power of its turn, which shows between points that are as good as
    // exact.
    const double most_turn = std::clamp(std::pow(1e5 * tolerance_ / range_, 1.0 / 6), 0.45, 0.6);
    constexpr size_t kEnoughSections = 12;
    const size_t count = std::min(strip_.pieces.size(), kEnoughSections);
    Graph widths{{}, {}, strip_.is_loop ? range_ : 0};
    for (int i = 0; i < kSteps; ++i)
      widths.add(range_ * (i + 0.5) / kSteps, range_ / std::max(2, fewest_spans(strip_)));
    for (size_t k = 0; k < count; ++k) {
      const size_t j = (2 * k + 1) * strip_.pieces.size() / (2 * count);
      if (strip_.pieces[j].is_point()) continue;
      const auto tangent = [&](int i) {
        return strip_.pieces[j].sketch.jet(parameter_.own(j, range_ * i / kSteps)).first;
      };
      Point3 before = tangent(0);
      for (int i = 0; i < kSteps; ++i) {
        const Point3 after = tangent(i + 1);
        const double turn = angle_apart(std::exchange(before, after), after);
        widths.values[i] = std::min(widths.values[i], most_turn * range_ / kSteps / (turn + 1e-9));
      }
    }
    widths.limit_slope(kSpanGrading);
    return widths;
  }

  [[nodiscard]] Basis basis_for(const Graph& widths, int most_spans) const {
    std::vector<double> breaks = spaced_breaks(widths, 0, range_);
    if (const int spans = count_of(breaks) - 1; spans > most_spans) {
      const Graph by_count{even_breaks(0, 1, spans), breaks};
      breaks = even_breaks(0, 1, std::max(most_spans, fewest_spans(strip_)));
      for (double& place : breaks) place = by_count.at(place);
    }
    return Basis::on_breaks(breaks, strip_.is_loop);
  }

  [[nodiscard]] Spline3 rib_on(const Basis& basis, size_t j) const {
    const Spline3& sketch = strip_.pieces[j].sketch;
    if (strip_.pieces[j].is_point()) return {basis, std::vector(basis.pole_count(), sketch.poles.front())};
    Projector own(sketch);
    return fit_space_spline(
        basis, [&](double u) { return own.jet(sketch.basis.inside(parameter_.own(j, u))).position; });
  }

  /// For each span, as a multiple of what is allowed.
  [[nodiscard]] std::vector<double> unlikeness(const Spline3& rib, size_t j) const {
    // Of the distance to the sketch in tolerances, and of curvature times the feature size.
    constexpr double kShift = 0.25;
    constexpr double kBend = 0.15;
    // A shift of this many span^2 / size is undone by a change of curvature that hardly shows.
    constexpr double kHarmless = 3e-6;
    const Piece& piece = strip_.pieces[j];
    std::vector<double> errors(rib.basis.span_count());
    if (piece.is_point()) return errors;
    Projector own(piece.sketch);
    for (int index = 0; index < rib.basis.span_count(); ++index) {
      const SpanCurve<Point3> span = rib.span_curve(index);
      for (const double share : {1.0 / 6, 0.5, 5.0 / 6}) {
        const double u = span.start + share * span.width;
        const Jet<Point3> jet = span.jet(u);
        const Jet<Point3> wanted = own.jet(own.foot(jet.position, parameter_.own(j, u)));
        const double size = fitting::feature_size_for(curvature_of(wanted), piece.sketch.basis.range());
        const double room = std::max(kShift * tolerance_,
                                     kHarmless * dot(jet.first, jet.first) * power<2>(span.width) / size);
        errors[index] = std::max({errors[index], norm(jet.position - wanted.position) / room,
                                  norm(bend_of(jet) - bend_of(wanted)) * size / kBend});
      }
    }
    return errors;
  }

  [[nodiscard]] Graph narrowed(const Graph& widths, const Basis& basis,
                               const std::vector<double>& errors) const {
    Graph narrower{{}, {}, widths.period};
    for (int i = 0; i < basis.span_count(); ++i) {
      const Basis::Span& span = basis.span(i);
      const double middle = span.start + span.width / 2;
      const double width =
          errors[i] > 1 ? span.width * std::clamp(std::pow(errors[i], -0.25), 0.4, 0.8) : widths.at(middle);
      narrower.add(middle, std::max(width, kShortestSpan * range_));
    }
    narrower.limit_slope(kSpanGrading);
    return narrower;
  }

  const Strip& strip_;
  const StripParameter& parameter_;
  double range_;
  double tolerance_;
};

/// The spans for each strip that keep a section within the shape's limit on poles, and the net within
/// `most_columns`, in proportion to what they take unbounded.
std::vector<int> shared_spans(const Description& shape, const std::vector<StripParameter>& parameters,
                              const std::vector<std::vector<Spline3>>& ribs, int most_columns) {
  int least = 0;
  int spans = 0;
  for (size_t k = 0; k < ribs.size(); ++k) {
    // Each face has poles beyond its spans, and each border may part a span.
    const Basis& basis = ribs[k].front().basis;
    const int faces = count_of(face_borders(shape, parameters[k], basis)) - 1;
    const bool is_straight = shape.strips[k].is_straight;
    least += is_straight ? 2 * faces : (kMaxDegree + 1) * faces - 1 + fewest_spans(shape.strips[k]);
    spans += is_straight ? 0 : basis.span_count();
  }
  const int copies = shape.mirror ? 2 : 1;
  if (shape.most_poles > 0 && copies * least > shape.most_poles)
    throw Error(fmt::format("these sections need {} control points at least, not {}", copies * least,
                            shape.most_poles));
  const int spare = std::max(
      std::min(shape.most_poles > 0 ? shape.most_poles / copies : most_columns, most_columns) - least, 0);
  std::vector<int> shares;
  for (size_t k = 0; k < ribs.size(); ++k)
    shares.push_back(fewest_spans(shape.strips[k]) +
                     spare * ribs[k].front().basis.span_count() / std::max(spans, 1));
  return shares;
}

}  // namespace

Spline3 Ribs::curve(size_t section, size_t strip) const {
  Spline3 rib{columns.bases[strip], {}};
  for (int i = 0; i < rib.basis.pole_count(); ++i) rib.poles.push_back(rows[section][columns.of(strip, i)]);
  return rib;
}

Ribs lay_ribs(const Description& shape, const std::vector<StripParameter>& parameters, int most_columns) {
  const auto fit = [&](size_t k, int most_spans) {
    return RibFit(shape.strips[k], parameters[k], shape.tolerance).ribs(most_spans);
  };
  std::vector<std::vector<Spline3>> curves;
  for (size_t k = 0; k < shape.strips.size(); ++k) curves.push_back(fit(k, most_columns));
  const std::vector<int> shares = shared_spans(shape, parameters, curves, most_columns);
  std::vector<Basis> bases;
  for (size_t k = 0; k < curves.size(); ++k) {
    if (curves[k].front().basis.span_count() > shares[k]) curves[k] = fit(k, shares[k]);
    bases.push_back(curves[k].front().basis);
  }
  Ribs ribs{{std::move(bases), shape.is_cyclic()}, {}, Marks(shape.sections.size())};
  ribs.rows.assign(shape.sections.size(), std::vector<Point3>(ribs.columns.count));
  for_each_index(shape.sections.size(), [&](size_t j) {
    for (size_t k = 0; k < curves.size(); ++k) {
      const std::vector<Point3>& poles = curves[k][j].poles;
      for (int i = 0; i < count_of(poles); ++i) ribs.rows[j][ribs.columns.of(k, i)] = poles[i];
      for (Mark& mark : ribs.marks[j].emplace_back(shape.strips[k].pieces[j].marks))
        mark.u = parameters[k].common(j, mark.u);
    }
  });
  return ribs;
}

std::vector<double> face_borders(const Description& shape, const StripParameter& parameter,
                                 const Basis& basis) {
  const std::vector<double>& tracks = parameter.tracks();
  std::vector<double> found{0};
  for (size_t k = 1; k < tracks.size() && shape.closed; ++k)
    found.push_back(snapped_to_knot(basis, tracks[k]));
  if (shape.is_cyclic() && shape.strips.size() == 1 && tracks.size() == 1)
    found.push_back(snapped_to_knot(basis, parameter.range() / 2));
  found.push_back(parameter.range());
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

}  // namespace fairloft
