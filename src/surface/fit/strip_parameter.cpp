#include "surface/fit/strip_parameter.h"

#include "curve/basis_row.h"
#include "solver/band_squares.h"
#include "solver/parallel.h"
#include "surface/fit/pace.h"

namespace fairloft {
namespace {

double share_in(const Piece& piece, double t) { return (t - piece.from) / (piece.to - piece.from); }

/// For each section, the shares at which it passes its inner points; none at all unless they are equally
/// many.
std::vector<std::vector<double>> numbered_shares(const Description& shape, const Strip& strip) {
  std::vector<std::vector<double>> shares(strip.pieces.size());
  size_t count = 0;
  for (int j = 0; j <= shape.last(); ++j) {
    for (const Mark& mark : strip.pieces[j].is_point() ? std::span<const Mark>() : strip.pieces[j].marks) {
      const double share = share_in(strip.pieces[j], mark.u);
      if (share > (shares[j].empty() ? 1e-6 : shares[j].back()) && share < 1 - 1e-6)
        shares[j].push_back(share);
    }
    if (strip.pieces[j].is_point() || (shares[j].empty() && shape.is_collapsed(j))) continue;
    if (shares[j].empty() || (count > 0 && shares[j].size() != count)) return {};
    count = shares[j].size();
  }
  return strip.is_loop || strip.is_straight || count == 0 ? std::vector<std::vector<double>>() : shares;
}

/// The smooth shift that takes the `means` near to the `shares`, and leaves both ends.
Spline2 shift_toward(const std::vector<double>& means, const std::vector<double>& shares) {
  constexpr int kMostSpans = 8;
  constexpr double kStiffness = 1e-6;
  const Basis basis =
      Basis::on_breaks(even_breaks(0, 1, std::clamp(count_of(means) / 4, 1, kMostSpans)), false);
  BandSquares squares(basis.pole_count() - 2, false);
  const auto add = [&](double place, int order, double value, double weight) {
    const auto [first, weights] = basis_row(basis, place, order);
    squares.add_square({first - 1, weights, -value}, weight);
  };
  for (size_t i = 0; i < shares.size(); ++i) add(means[i], 0, shares[i] - means[i], 1);
  for (const double place : even_breaks(0, 1, 4 * basis.span_count())) {
    add(place, 2, 0, 1e-3 * kStiffness);
    add(place, 3, 0, kStiffness / power<4>(basis.span_count() + 2));
  }
  const std::vector<double> values = squares.minimum().x;
  Spline2 shift{basis, std::vector<Point2>(basis.pole_count())};
  // The parameter keeps rising if no leg falls as far as its poles lie apart.
  double steepest = 0.9;
  for (int i = 1; i < basis.pole_count(); ++i) {
    if (i + 1 < basis.pole_count()) shift.poles[i].x = values[i - 1];
    steepest = std::max(
        steepest, (shift.poles[i - 1].x - shift.poles[i].x) / (basis.greville(i) - basis.greville(i - 1)));
  }
  for (Point2& pole : shift.poles) pole.x *= 0.9 / steepest;
  return shift;
}

std::vector<double> means_of(const std::vector<std::vector<double>>& lists) {
  std::vector<double> means;
  double count = 0;
  for (const std::vector<double>& own : lists) {
    if (own.empty()) continue;
    means.resize(own.size());
    ++count;
    for (size_t k = 0; k < own.size(); ++k) means[k] += (own[k] - means[k]) / count;
  }
  return means;
}

Probes probes_of(const Description& shape, const std::vector<StripParameter>& parameters) {
  constexpr double kProbes = 32;
  double total = 0;
  for (const StripParameter& parameter : parameters) total += parameter.range();
  Probes probes{PoleRows(shape.sections.size()), PoleRows(shape.sections.size())};
  for_each_index(shape.sections.size(), [&](size_t j) {
    for (size_t k = 0; k < parameters.size(); ++k) {
      const Strip& strip = shape.strips[k];
      const int steps = strip.is_straight ? 1 : 2 + static_cast<int>(kProbes * parameters[k].range() / total);
      for (int i = 0; i < steps + (strip.is_loop ? 0 : 1); ++i) {
        const Jet<Point3> jet =
            strip.pieces[j].sketch.jet(parameters[k].own(j, parameters[k].range() * i / steps));
        const bool is_inner =
            (strip.is_loop || (i > 0 && i < steps) || strip.pieces[j].runs_on.at(i > 0 ? 1 : 0));
        probes.points[j].push_back(jet.position);
        probes.tangents[j].push_back(is_inner && norm(jet.first) > 0 ? unit(jet.first) : Point3{});
      }
    }
  });
  return probes;
}

}  // namespace

StripParameter::StripParameter(const Description& shape, const Strip& strip, Pacing pacing) : strip_(&strip) {
  constexpr double kStep = 1e-4;
  std::vector<std::vector<double>> tracks;
  for (const Piece& piece : strip.pieces) {
    if (!piece.is_point()) range_ += (piece.to - piece.from) / count_of(strip.pieces);
    tracks.push_back(piece.tracks);
  }
  const std::vector<double> means = means_of(tracks);
  for (size_t k = 0; k + 1 < means.size(); ++k) tracks_.push_back(means[k] * range_);
  const std::vector<std::vector<double>> numbered =
      pacing == Pacing::kNumbered ? numbered_shares(shape, strip) : std::vector<std::vector<double>>();
  for (const std::vector<double>& own : tracks)
    maps_.emplace_back(means, own.empty() || !numbered.empty() ? means : own, strip.is_loop);
  const std::vector<double> places = means_of(numbered);
  for (const std::vector<double>& own : numbered) shifts_.push_back(shift_toward(places, own));
  if (pacing != Pacing::kSmoothed || strip.is_straight) return;
  std::vector<Pace> paces(strip.pieces.size());
  std::vector<bool> witnesses;
  for (int j = 0; j <= shape.last(); ++j) {
    const Piece& piece = strip.pieces[j];
    witnesses.push_back(!piece.is_point() && !shape.is_collapsed(j));
    if (piece.is_point()) continue;
    paces[j] = [&, j](double share) {
      const double before = maps_[j](share - kStep);
      const double after = maps_[j](share + kStep);
      return (after - before) * norm(piece.sketch.jet(mix(piece.from, piece.to, (before + after) / 2)).first);
    };
  }
  shifts_ = pace_shifts(paces, witnesses, means, strip.is_loop);
}

double StripParameter::own(size_t section, double u) const {
  double share = u / range_;
  if (strip_->is_loop || (share > 0 && share < 1))
    share = maps_[section](share + (shifts_.empty() ? 0 : shifts_[section].at(share).x));
  return mix(strip_->pieces[section].from, strip_->pieces[section].to, share);
}

double StripParameter::common(size_t section, double t) const {
  constexpr int kMostSteps = 12;
  const double own = share_in(strip_->pieces[section], t);
  if (!strip_->is_loop && (own <= 0 || own >= 1)) return range_ * own;
  const double shifted = maps_[section].inverse(own);
  double share = shifted;
  for (int step = 0; step < kMostSteps && !shifts_.empty(); ++step) {
    const Jet<Point2> shift = shifts_[section].jet(share);
    const double move = (share + shift.position.x - shifted) / std::max(1 + shift.first.x, 0.5);
    share -= move;
    if (std::abs(move) < 1e-6) break;
  }
  return range_ * (strip_->is_loop ? share - std::floor(share) : std::clamp(share, 0.0, 1.0));
}

Correspondence choose_correspondence(const Description& shape) {
  // The plainer pacing stays unless another predicts clearly better.
  constexpr double kClearGain = 0.8;
  const bool has_numbers = !shape.has_guides && std::ranges::any_of(shape.strips, [&](const Strip& strip) {
    return !numbered_shares(shape, strip).empty();
  });
  std::vector<Pacing> pacings{Pacing::kSmoothed, Pacing::kOwn};
  if (has_numbers) pacings.push_back(Pacing::kNumbered);
  if (has_numbers && shape.is_numbered) pacings = {Pacing::kNumbered};
  Correspondence best{{}, {{}, {}, HUGE_VAL}};
  Probes probes;
  for (const Pacing pacing : pacings) {
    std::vector<StripParameter> parameters;
    for (const Strip& strip : shape.strips) parameters.emplace_back(shape, strip, pacing);
    Probes own = probes_of(shape, parameters);
    SpanChoice span = choose_span_rules(shape, own);
    if (!best.parameters.empty() && !(span.error + shape.tolerance < kClearGain * best.span.error)) continue;
    best = {std::move(parameters), std::move(span)};
    probes = std::move(own);
  }
  best.uncertainties = span_uncertainties(shape, probes, best.span);
  return best;
}

}  // namespace fairloft
