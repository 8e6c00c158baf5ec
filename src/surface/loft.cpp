#include "fairloft/loft.h"

#include <fmt/core.h>

#include "geometry/polygon.h"
#include "geometry/surface.h"
#include "solver/naming.h"
#include "solver/parallel.h"
#include "solver/progress.h"
#include "surface/bases.h"
#include "surface/cap.h"
#include "surface/check/check.h"
#include "surface/dome.h"
#include "surface/guides.h"
#include "surface/net/fair_net.h"
#include "surface/numbered_tracks.h"
#include "surface/quality.h"
#include "surface/track_fairing.h"
#include "surface/waves.h"

namespace fairloft {
namespace {

struct PairedSections {
  std::vector<Section> sections;
  std::vector<Track> tracks;
  Guides guides;
};

PairedSections fair_and_pair(Frame& frame, const LoftOptions& options) {
  report_progress(fmt::format("Fairing {} sections", frame.contours.size()));
  std::vector<Section> sections(frame.contours.size());
  std::vector<Landmarks> landmarks(sections.size());
  const auto fair = [&](size_t j) {
    naming(fmt::format("section {}", frame.sources[j] + 1),
           [&] { sections[j] = Section(frame.contours[j]); });
    landmarks[j] = find_landmarks(sections[j], frame.poses[j], frame.closed);
  };
  for_each_index(sections.size(), fair);
  std::vector<Track> tracks = pair_sections(frame, landmarks);
  if (const std::vector<size_t> changed = give_bases(frame, landmarks, tracks); !changed.empty()) {
    for_each_index(changed.size(), [&](size_t k) { fair(changed[k]); });
    tracks = pair_sections(frame, landmarks);
  }
  fair_tracks(tracks, landmarks, frame.closed);
  if (options.guides.empty()) add_numbered_tracks(frame, landmarks, tracks);
  Guides guides(options, landmarks);
  guides.claim_tracks(tracks, frame.closed);
  return {std::move(sections), std::move(tracks), std::move(guides)};
}

/// Each track's u, counted on from strip to strip.
std::vector<double> track_parameters(const std::vector<Strip>& strips) {
  std::vector<double> parameters;
  double start = 0;
  for (const Strip& strip : strips) {
    for (const double u : strip.tracks()) parameters.push_back(start + u);
    start += strip.range();
  }
  parameters.push_back(start);
  return parameters;
}

void add_caps(const Frame& frame, const std::vector<Section>& sections, const LoftOptions& options,
              Loft& result) {
  for_each_index(options.round_tip ? 1 : 2, [&](size_t end) {
    const size_t j = end == 0 ? 0 : sections.size() - 1;
    if (frame.is_collapsed(j) || sections[j].plane()) return;
    result.caps.at(end) = make_cap(frame.contours[j].positions(), section_of(result, result.stations[j]),
                                   options.point_tolerance);
  });
}

void measure_distances(const Frame& frame, const Net& net, double tolerance, Loft& result) {
  std::vector<std::vector<std::vector<Gap>>> by_vertex(frame.contours.size());
  double size = result.stations.back();
  for (size_t j = 0; j < by_vertex.size(); ++j) {
    by_vertex[j].resize(frame.contours[j].vertices.size());
    size = std::max(size, extent(frame.sections[j]));
  }
  for (const Gap& gap : gaps_of(net)) by_vertex[gap.section][gap.mark.vertex].push_back(gap);
  for (size_t j = 0; j < by_vertex.size(); ++j) {
    for (size_t i = 0; i < frame.sections[j].size(); ++i) {
      double distance = HUGE_VAL;
      for (const Gap& gap : by_vertex[j][frame.contours[j].vertex_of[i]])
        distance = std::min(distance, gap.distance + norm(frame.sections[j][i] - gap.mark.position));
      if (!(distance <= result.max_distance))
        std::tie(result.max_distance, result.farthest_section, result.farthest_point) =
            std::tuple(distance, frame.sources[j], i);
    }
  }
  result.within_tolerance = result.max_distance <= std::max(tolerance, kNegligible * size);
}

void measure_fairness(const Frame& frame, const std::vector<Section>& sections, Loft& result) {
  std::vector<int> counts(sections.size());
  for_each_index(sections.size(), [&](size_t j) {
    const std::optional<Plane>& plane = sections[j].plane();
    if (!frame.is_collapsed(j))
      counts[j] = extrema_at(result, result.stations[j], plane ? plane->normal() : Point3{});
  });
  result.sections_kept_fair = true;
  for (size_t j = 0; j < sections.size(); ++j) {
    result.section_extrema += counts[j];
    result.sections_kept_fair = result.sections_kept_fair && counts[j] <= sections[j].curvature_extrema();
  }
  for (size_t j = 0; j < sections.size() && result.sections_kept_fair; ++j)
    result.sections_kept_fair = counts[j] == 0 || counts[j] <= sections[j].extrema_alone();
  const Waves waves = waves_of(result.faces);
  result.section_waves = waves.section;
  result.span_waves = waves.span;
  result.span_extrema = mean_span_extrema(result.faces);
}

Loft finished(const Frame& frame, const PairedSections& paired, const Net& net, const LoftOptions& options) {
  Loft result;
  result.faces = net.faces();
  result.stations = net.stations;
  result.closed = frame.closed;
  result.solid = frame.closed && options.cap;
  result.notes = frame.notes;
  paired.guides.bend(result, track_parameters(*net.strips));
  if (options.round_tip) add_dome(frame, result);
  if (result.solid) {
    add_caps(frame, paired.sections, options, result);
    result.volume = enclosed_volume(result);
  }
  measure_distances(frame, net, options.point_tolerance, result);
  measure_fairness(frame, paired.sections, result);
  check_loft(frame, options, result);
  return result;
}

/// Fairing sees only neighbouring poles, so it may go only as far as the surface stays clear of itself.
Loft fairest_clear(const Frame& frame, const PairedSections& paired, const FairedNet& faired,
                   const LoftOptions& options) {
  Loft whole = finished(frame, paired, faired.net, options);
  for (const double share : {0.5, 0.0}) {
    if (!whole.self_intersects) break;
    Loft partial = finished(frame, paired, faired.partly(share), options);
    if (partial.self_intersects || (whole.within_tolerance && !partial.within_tolerance)) continue;
    partial.notes.emplace_back("some waves were left, since removing them made the surface run into itself");
    return partial;
  }
  return whole;
}

}  // namespace

Loft loft(std::span<const std::vector<Point3>> sections, const LoftOptions& options) {
  Frame frame = decide_frame(sections, options);
  const PairedSections paired = fair_and_pair(frame, options);
  std::vector<Strip> strips = make_strips(frame, paired.sections, paired.tracks);
  const FairedNet net =
      fair_net(frame, paired.sections, strips, {options.point_tolerance, options.max_poles});
  Loft result = fairest_clear(frame, paired, net, options);
  describe_structure(frame, sections, result);
  return result;
}

}  // namespace fairloft
