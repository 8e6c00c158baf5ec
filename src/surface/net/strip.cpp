#include "surface/net/strip.h"

#include <map>

#include "curve/fit/draft.h"
#include "curve/spline_fit.h"
#include "geometry/knot_spacing.h"
#include "geometry/polygon.h"
#include "solver/band_matrix.h"
#include "solver/parallel.h"
#include "surface/net/pace.h"

namespace fairloft {
namespace {

constexpr double kSpanGrading = 0.3;

bool is_point(const Section::Part& part) { return extent(part.spline.poles) == 0; }

/// The own shares of the tracks, in each section that is more than a point.
std::vector<std::vector<double>> shares_of(const std::vector<Section>& sections,
                                           const std::vector<Section::Part>& parts,
                                           std::span<const Track> tracks) {
  std::vector<std::vector<double>> shares(sections.size());
  for (size_t j = 0; j < sections.size(); ++j) {
    if (is_point(parts[j])) continue;
    for (const Track& track : tracks)
      shares[j].push_back(
          sections[j].share_of(track.places[j], tracks.front().places[j], tracks.back().places[j]));
  }
  return shares;
}

Point3 bend_of(const Jet<Point3>& jet) {
  const double speed2 = dot(jet.first, jet.first);
  return (1 / speed2) * (jet.second - (dot(jet.second, jet.first) / speed2) * jet.first);
}

}  // namespace

Strip::Strip(const Frame& frame, const std::vector<Section>& sections, std::span<const Track> tracks,
             bool is_whole)
    : is_loop_(!tracks.front().crease),
      is_closed_(frame.closed),
      is_whole_(is_whole),
      marks_(sections.size()) {
  for (size_t j = 0; j < sections.size(); ++j) {
    parts_.push_back(sections[j].between(tracks.front().places[j], tracks.back().places[j]));
    if (!is_point(parts_[j])) range_ += (parts_[j].to - parts_[j].from) / count_of(sections);
  }
  if (range_ == 0) throw Error("two creases run together along the whole span");
  const std::vector<std::vector<double>> shares = shares_of(sections, parts_, tracks);
  std::vector<double> means(tracks.size());
  for (const std::vector<double>& own : shares) {
    for (size_t k = 0; k < own.size(); ++k) means[k] += own[k];
  }
  for (double& mean : means) mean /= means.back();
  for (size_t k = 0; k + 1 < means.size(); ++k) {
    if (tracks[k].parts_faces) tracks_.push_back(means[k] * range_);
  }
  for (const std::vector<double>& own : shares)
    maps_.emplace_back(means, own.empty() ? means : own, is_loop_);
  even_paces(frame, means, std::ranges::all_of(tracks, &Track::parts_faces));
  for_each_index(sections.size(), [&](size_t j) {
    const Contour& contour = frame.contours[j];
    std::multimap<int, Point3> merged;
    for (size_t i = 0; i < frame.sections[j].size(); ++i) {
      const int vertex = contour.vertex_of[i];
      if (norm(frame.sections[j][i] - contour.vertices[vertex].position) > 0)
        merged.emplace(vertex, frame.sections[j][i]);
    }
    for (const auto [vertex, t] : parts_[j].feet) {
      const double u = common_parameter(j, t);
      const bool is_corner =
          !is_loop_ && ((u == 0 && !parts_[j].is_cut[0]) || (u == range_ && !parts_[j].is_cut[1]));
      marks_[j].push_back({contour.vertices[vertex].position, u, vertex, is_corner});
      for (auto [other, end] = merged.equal_range(vertex); other != end; ++other)
        marks_[j].push_back({other->second, u, vertex, is_corner});
    }
  });
}

void Strip::even_paces(const Frame& frame, const std::vector<double>& tracks, bool is_wanted) {
  constexpr double kStep = 1e-4;
  std::vector<Pace> paces(parts_.size());
  std::vector<bool> witnesses;
  for (size_t j = 0; j < parts_.size(); ++j) {
    witnesses.push_back(is_wanted && !is_point(parts_[j]) && !frame.is_collapsed(j));
    if (is_point(parts_[j])) continue;
    paces[j] = [&, j](double share) {
      const double before = maps_[j](share - kStep);
      const double after = maps_[j](share + kStep);
      return (after - before) *
             norm(parts_[j].spline.jet(mix(parts_[j].from, parts_[j].to, (before + after) / 2)).first);
    };
  }
  shifts_ = pace_shifts(paces, witnesses, tracks, is_loop_);
}

double Strip::own_parameter(size_t section, double u) const {
  double share = u / range_;
  if (is_loop_ || (share > 0 && share < 1)) share = maps_[section](share + shifts_[section].at(share).x);
  return mix(parts_[section].from, parts_[section].to, share);
}

double Strip::common_parameter(size_t section, double t) const {
  constexpr int kSteps = 6;
  const double own = (t - parts_[section].from) / (parts_[section].to - parts_[section].from);
  if (!is_loop_ && (own <= 0 || own >= 1)) return range_ * own;
  const double shifted = maps_[section].inverse(own);
  double share = shifted;
  for (int step = 0; step < kSteps; ++step) {
    const Jet<Point2> shift = shifts_[section].jet(share);
    share -= (share + shift.position.x - shifted) / std::max(1 + shift.first.x, 0.5);
  }
  return range_ * shifts_[section].basis.inside(share);
}

std::vector<double> Strip::borders() const {
  std::vector<double> found{0};
  for (size_t k = 1; k < tracks_.size() && is_closed_; ++k)
    found.push_back(snapped_to_knot(basis(), tracks_[k]));
  if (is_closed_ && is_whole_ && tracks_.size() == 1) found.push_back(snapped_to_knot(basis(), range_ / 2));
  found.push_back(range_);
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

Graph Strip::first_widths() const {
  constexpr int kSteps = 200;
  constexpr double kMostTurn = 0.6;
  constexpr size_t kEnoughSections = 12;
  Graph widths{{}, {}, is_loop_ ? range_ : 0};
  for (int i = 0; i < kSteps; ++i)
    widths.add(range_ * (i + 0.5) / kSteps, range_ / (is_loop_ ? 2 * kBand : 2));
  for (size_t j = 0; j < parts_.size(); j += 1 + parts_.size() / kEnoughSections) {
    const Section::Part& part = parts_[j];
    if (is_point(part)) continue;
    const auto tangent = [&](int i) { return part.spline.jet(own_parameter(j, range_ * i / kSteps)).first; };
    for (int i = 0; i < kSteps; ++i)
      widths.values[i] = std::min(
          widths.values[i], kMostTurn * range_ / kSteps / (angle_apart(tangent(i), tangent(i + 1)) + 1e-9));
  }
  widths.limit_slope(kSpanGrading);
  return widths;
}

void Strip::fit_ribs() {
  std::vector<double> breaks = spaced_breaks(widths_, 0, range_);
  if (const int spans = count_of(breaks) - 1; spans > most_spans_) {
    const Graph by_count{even_breaks(0, 1, spans), breaks};
    breaks = even_breaks(0, 1, std::max(most_spans_, is_loop_ ? 2 * kBand : 1));
    for (double& place : breaks) place = by_count.at(place);
  }
  const Basis common = Basis::on_breaks(breaks, is_loop_);
  ribs_.resize(parts_.size());
  for_each_index(parts_.size(), [&](size_t j) {
    ribs_[j] =
        is_point(parts_[j])
            ? Spline3{common, std::vector(common.pole_count(), parts_[j].spline.poles.front())}
            : fit_space_spline(common, [&](double u) { return parts_[j].spline.at(own_parameter(j, u)); });
  });
}

std::vector<double> Strip::unlikeness(size_t section, double tolerance) const {
  // Of the distance to the section in tolerances, and of curvature times the feature size.
  constexpr double kShift = 0.25;
  constexpr double kBend = 0.15;
  // A shift of this many span^2 / size is undone by a change of curvature that hardly shows.
  constexpr double kHarmless = 1e-4;
  const Section::Part& part = parts_[section];
  std::vector<double> errors(basis().span_count());
  Projector own(part.spline);
  for (int index = 0; index < basis().span_count() && !is_point(part); ++index) {
    const SpanCurve<Point3> span = ribs_[section].span_curve(index);
    for (const double share : {0.0, 0.25, 0.5, 0.75}) {
      const double u = span.start + share * span.width;
      const Jet<Point3> jet = span.jet(u);
      const Jet<Point3> wanted = own.jet(own.foot(jet.position, own_parameter(section, u)));
      const double size = fitting::feature_size_for(curvature_of(wanted), part.spline.basis.range());
      const double room =
          std::max(kShift * tolerance, kHarmless * dot(jet.first, jet.first) * power<2>(span.width) / size);
      errors[index] = std::max({errors[index], norm(jet.position - wanted.position) / room,
                                norm(bend_of(jet) - bend_of(wanted)) * size / kBend});
    }
  }
  return errors;
}

bool Strip::narrow_where(const std::vector<double>& errors) {
  const int spans = basis().span_count();
  if (std::ranges::max(errors) <= 1 || spans >= most_spans_) return false;
  Graph narrower{{}, {}, widths_.period};
  for (int i = 0; i < spans; ++i) {
    const Basis::Span& span = basis().span(i);
    const double middle = span.start + span.width / 2;
    const double width =
        errors[i] > 1 ? span.width * std::clamp(std::pow(errors[i], -0.25), 0.4, 0.8) : widths_.at(middle);
    narrower.add(middle, std::max(width, kShortestSpan * range_));
  }
  narrower.limit_slope(kSpanGrading);
  widths_ = narrower;
  fit_ribs();
  return true;
}

void Strip::lay_ribs(double tolerance, int most_spans) {
  constexpr int kMostRounds = 12;
  most_spans_ = most_spans;
  const auto is_line = [](const Section::Part& part) { return part.spline.basis.degree() == 1; };
  if (tracks_.size() == 1 && std::ranges::all_of(parts_, is_line)) {
    const Basis line = Basis::on_breaks({0, range_}, false, 1);
    for (const Section::Part& part : parts_) ribs_.push_back({line, {part.at_share(0), part.at_share(1)}});
    return;
  }
  widths_ = first_widths();
  fit_ribs();
  for (int round = 0; round < kMostRounds; ++round) {
    std::vector<std::vector<double>> each(parts_.size());
    for_each_index(parts_.size(), [&](size_t j) { each[j] = unlikeness(j, tolerance); });
    std::vector<double> worst(basis().span_count());
    for (const std::vector<double>& errors : each) {
      // New knots shift the old ones, so what was only just reached is not asked for as strictly again.
      for (size_t i = 0; i < worst.size(); ++i) worst[i] = std::max(worst[i], errors[i] / (1 + 0.1 * round));
    }
    if (!narrow_where(worst)) break;
  }
}

bool Strip::refine(const std::vector<double>& places) {
  constexpr double kError = 8;
  if (basis().degree() == 1) return false;
  std::vector<double> errors(basis().span_count());
  for (const double u : places) {
    for (int step = -1; step <= 1; ++step) {
      const int span = basis().span_at(basis().inside(u)) + step;
      errors[is_loop_ ? wrap(span, count_of(errors)) : std::clamp(span, 0, count_of(errors) - 1)] = kError;
    }
  }
  return narrow_where(errors);
}

std::vector<Strip> make_strips(const Frame& frame, const std::vector<Section>& sections,
                               const std::vector<Track>& tracks) {
  std::vector<Strip> strips;
  for (size_t first = 0, last = 1; last < tracks.size(); ++last) {
    if (!tracks[last].crease && last + 1 < tracks.size()) continue;
    strips.emplace_back(frame, sections, std::span(tracks).subspan(first, last - first + 1),
                        last - first + 1 == tracks.size());
    first = last;
  }
  return strips;
}

}  // namespace fairloft
