#include "surface/ribs.h"

#include <span>

#include "curve/fairing/common_knots.h"
#include "solver/parallel.h"
#include "surface/smooth_map.h"

namespace fairloft {
namespace {

/// How far each of the tracks lies from the first to the last, in one section.
std::vector<double> shares_of(std::span<const Track> tracks, size_t section) {
  const double first = tracks.front().places[section];
  std::vector<double> shares;
  for (const Track& track : tracks)
    shares.push_back((track.places[section] - first) / (tracks.back().places[section] - first));
  return shares;
}

std::vector<double> mean_shares(std::span<const Track> tracks) {
  const size_t count = tracks.front().places.size();
  std::vector<double> mean(tracks.size());
  for (size_t j = 0; j < count; ++j) {
    const std::vector<double> shares = shares_of(tracks, j);
    for (size_t k = 0; k < mean.size(); ++k) mean[k] += shares[k];
  }
  for (double& share : mean) share /= static_cast<double>(count);
  return mean;
}

Warp warp_through(const SmoothMap& map, double start, double range) {
  return {[=](double u) { return start + map(u / range); },
          [=](double share) { return range * map.inverse(share - start); }};
}

Fit as_line(const Draft& draft, double range) {
  Fit line{{Basis::on_breaks({0, range}, false, 1), {draft.spline.poles.front(), draft.spline.poles.back()}},
           {}};
  for (const double foot : draft.feet)
    line.feet.push_back((foot - draft.spline.basis.start()) / draft.spline.basis.range() * range);
  return line;
}

std::vector<double> misses_in_space(const Lifting& lifting, const PlaneCurve::Piece& part, const Fit& fit) {
  const SpaceDraft draft = lifting.lifted(part, fit);
  std::vector<double> faults;
  for (const int missed : draft.missed()) faults.push_back(draft.feet[missed]);
  return faults;
}

void add_rib(Panel& panel, const Section& section, const PlaneCurve::Piece& part, const Fit& fit) {
  panel.ribs.push_back(section.lifting() ? section.lifting()->lifted(part, fit).spline
                                         : section.curve().plane.lifted(fit.spline));
  panel.flat_ribs.push_back(fit.spline);
  std::vector<Panel::Foot>& feet = panel.feet.emplace_back();
  for (size_t i = 0; i < part.vertices.size(); ++i) {
    if (part.vertices[i] >= 0) feet.push_back({part.vertices[i], fit.feet[i]});
  }
}

Panel make_panel(const std::vector<Section>& sections, std::span<const Track> tracks, bool closed,
                 bool is_whole) {
  const size_t count = sections.size();
  const bool loop = !tracks.front().crease;
  std::vector<PlaneCurve::Piece> parts(count);
  std::vector<Draft> drafts(count);
  std::vector<Original> originals(count);
  for_each_index(count, [&](size_t j) {
    parts[j] = loop ? sections[j].curve().pieces.front()
                    : sections[j].between(tracks.front().places[j], tracks.back().places[j]);
    drafts[j] = draft_of(parts[j].fit, parts[j].stretch);
    originals[j] = {&drafts[j], &parts[j].stretch, {}, judge(drafts[j], parts[j].stretch)};
    if (sections[j].lifting())
      originals[j].further_faults = [&, j](const Draft& draft) {
        return misses_in_space(*sections[j].lifting(), parts[j], draft);
      };
  });
  double range = 0;
  int most_spans = 0;
  for (const Draft& draft : drafts) {
    range += draft.length / static_cast<double>(count);
    most_spans = std::max(most_spans, draft.spline.basis.span_count());
  }
  const std::vector<double> shares = mean_shares(tracks);
  Panel panel;
  std::vector<Fit> fits;
  const auto is_line = [](const Original& original) {
    return original.draft->spline.basis.degree() == 1 && !original.further_faults;
  };
  if (tracks.size() == 2 && std::ranges::all_of(originals, is_line)) {
    for (const Draft& draft : drafts) fits.push_back(as_line(draft, range));
  } else {
    for (size_t j = 0; j < count; ++j) {
      originals[j].warp =
          warp_through({shares, shares_of(tracks, j), loop}, loop ? tracks.front().places[j] : 0, range);
    }
    constexpr int kSpareSpans = 100;
    const CommonKnots common = on_common_knots(originals, range, 3 * most_spans + kSpareSpans);
    fits.assign(common.drafts.begin(), common.drafts.end());
    panel.lossless = common.lossless;
  }
  const Basis& basis = fits.front().spline.basis;
  for (const double share : shares) panel.borders.push_back(snapped_to_knot(basis, share * range));
  if (!closed) panel.borders = {0, range};
  if (closed && is_whole && shares.size() == 2) panel.borders = {0, snapped_to_knot(basis, range / 2), range};
  panel.borders.erase(std::unique(panel.borders.begin(), panel.borders.end()), panel.borders.end());
  for (size_t k = 0; k + 1 < shares.size(); ++k) panel.tracks.push_back(shares[k] * range);
  for (size_t j = 0; j < count; ++j) add_rib(panel, sections[j], parts[j], fits[j]);
  return panel;
}

}  // namespace

std::vector<Panel> make_panels(const std::vector<Section>& sections, const std::vector<Track>& tracks,
                               bool closed) {
  std::vector<Panel> panels;
  for (size_t first = 0, last = 1; last < tracks.size(); ++last) {
    if (!tracks[last].crease && last + 1 < tracks.size()) continue;
    panels.push_back(make_panel(sections, std::span(tracks).subspan(first, last - first + 1), closed,
                                last - first + 1 == tracks.size()));
    first = last;
  }
  return panels;
}

std::vector<Spline2> flat_faces_of(const std::vector<Panel>& panels, size_t section) {
  std::vector<Spline2> faces;
  for (const Panel& panel : panels) {
    for (size_t k = 1; k < panel.borders.size(); ++k)
      faces.push_back(cut_out(panel.flat_ribs[section], panel.borders[k - 1], panel.borders[k]));
  }
  return faces;
}

std::vector<Ribs> faces_of(const std::vector<Panel>& panels, bool closed) {
  std::vector<Ribs> faces;
  for (const Panel& panel : panels) {
    for (size_t k = 1; k < panel.borders.size(); ++k) {
      Ribs& face = faces.emplace_back();
      for (const Spline3& rib : panel.ribs)
        face.push_back(cut_out(rib, panel.borders[k - 1], panel.borders[k]));
    }
  }
  // Borders agree up to rounding; this makes them agree exactly.
  for (size_t k = closed ? 0 : 1; k < faces.size(); ++k) {
    const Ribs& before = faces[(k + faces.size() - 1) % faces.size()];
    for (size_t j = 0; j < before.size(); ++j) faces[k][j].poles.front() = before[j].poles.back();
  }
  return faces;
}

}  // namespace fairloft
