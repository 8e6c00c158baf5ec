#include "surface/guides.h"

#include <fmt/core.h>

#include "geometry/polygon.h"
#include "solver/naming.h"
#include "surface/gordon.h"

namespace fairloft {
namespace {

FairedCurve fair_guide(const std::vector<Point3>& points, double tolerance,
                       const std::vector<PointCondition>& pins = {}) {
  return fair_points(points, {tolerance, Closure::kOpen, std::vector<size_t>{}, pins});
}

struct Meeting {
  double place = 0;
  double parameter = 0;
  double gap = HUGE_VAL;
};

Meeting meeting_of(const Spline3& guide, const Landmarks& section) {
  const Station nearest = std::ranges::min(trace(guide, 5), {}, [&](const Station& station) {
    double least = HUGE_VAL;
    for (const Point3 sample : section.samples) least = std::min(least, norm(sample - station.position));
    return least;
  });
  Meeting best;
  for (size_t i = 1; i < section.stations.size(); ++i) {
    const Station& from = section.stations[i - 1];
    const Station& to = section.stations[i];
    const Point3 side = to.position - from.position;
    double t = nearest.t;
    double share = 0.5;
    for (int step = 0; step < 4 && norm(side) > 0; ++step) {
      t = project(guide, from.position + share * side, t);
      // The two are taken as lines, for they may meet at a flat angle.
      const Jet<Point3> jet = guide.jet(t);
      const bool is_end = t == guide.basis.start() || t == guide.basis.end();
      const Point3 across = is_end ? side : side - dot(side, unit(jet.first)) * unit(jet.first);
      share = std::clamp(dot(jet.position - from.position, across) / dot(side, across), 0.0, 1.0);
    }
    const double gap = norm(guide.at(t) - (from.position + share * side));
    if (gap < best.gap) best = {mix(from.along, to.along, share), t, gap};
  }
  return best;
}

/// The guide faired again, through the points at which the surface's line passes the sections. Its own points
/// next to those are left out, or the two would pull it into a kink.
RailCurve through_sections(const std::vector<Point3>& given, const FairedPiece<Point3>& piece,
                           const Contour& contour, const std::vector<double>& parameters,
                           const std::vector<Point3>& crossings, double tolerance) {
  const double near =
      0.1 * (piece.end() - piece.start()) / static_cast<double>(std::max(given.size(), parameters.size()));
  std::vector<std::pair<double, int>> order;
  for (int j = 0; j < count_of(parameters); ++j) order.emplace_back(parameters[j], -1 - j);
  for (size_t i = 0; i < piece.feet.size(); ++i) {
    if (std::ranges::none_of(parameters, [&](double t) { return std::abs(t - piece.feet[i]) < near; }))
      order.emplace_back(piece.feet[i], piece.vertices[i]);
  }
  std::ranges::sort(order);
  std::vector<Point3> points;
  std::vector<PointCondition> pins;
  std::vector<size_t> indices(parameters.size());
  for (const auto& [t, index] : order) {
    if (index < 0) pins.push_back({indices[-1 - index] = points.size(), true});
    points.push_back(index < 0 ? crossings[-1 - index] : contour.vertices[index].position);
  }
  const FairedCurve curve = fair_guide(points, tolerance, pins);
  RailCurve rail{curve.pieces.front().spline, {}};
  for (const size_t index : indices)
    rail.parameters.push_back(curve.pieces.front().feet[curve.contour.vertex_of[index]]);
  return rail;
}

}  // namespace

Guides::Guides(const LoftOptions& options, const std::vector<Landmarks>& sections)
    : tolerance_(options.point_tolerance) {
  for (const std::vector<Point3>& points : options.guides) {
    const size_t number = guides_.size() + 1;
    guides_.push_back(
        {points, naming(fmt::format("guide {}", number), [&] { return fair_guide(points, tolerance_); })});
    Guide& guide = guides_.back();
    for (size_t j = 0; j < sections.size(); ++j) {
      const Meeting meeting = meeting_of(guide.curve.pieces.front().spline, sections[j]);
      // Between their points, both curves are only as sure as their fairing.
      constexpr double kVague = 3e-4;
      if (meeting.gap > 2 * tolerance_ + kVague * sections[j].pose.length) {
        throw Error(fmt::format(
            "guide {} misses section {} by {:.3g}; move it onto the section, or widen the point tolerance",
            number, j + 1, meeting.gap));
      }
      guide.places.push_back(meeting.place);
      guide.parameters.push_back(meeting.parameter);
    }
    const std::vector<double>& ts = guide.parameters;
    if (std::ranges::adjacent_find(ts, std::greater_equal{}) != ts.end() &&
        std::ranges::adjacent_find(ts, std::less_equal{}) != ts.end()) {
      throw Error(fmt::format("guide {} does not meet the sections in their order", number));
    }
  }
}

void Guides::claim_tracks(std::vector<Track>& tracks, bool closed) {
  constexpr double kOnCrease = 2e-4;
  constexpr double kClear = 0.15;
  const auto apart = [&](const Track& track, const Guide& guide) {
    std::vector<double> distances;
    for (size_t j = 0; j < guide.places.size(); ++j) {
      distances.push_back(std::abs(closed ? std::remainder(guide.places[j] - track.places[j], 1.0)
                                          : guide.places[j] - track.places[j]));
    }
    return std::ranges::minmax(distances);
  };
  if (guides_.empty()) return;
  if (closed) tracks.pop_back();
  for (const Guide& guide : guides_)
    std::erase_if(tracks,
                  [&](const Track& track) { return !track.crease && apart(track, guide).min < kClear; });
  for (const Guide& guide : guides_) {
    if (std::ranges::none_of(tracks, [&](const Track& track) {
          return track.crease && apart(track, guide).max < kOnCrease;
        })) {
      tracks.push_back({guide.places, std::vector<double>(guide.places.size()), false});
    }
  }
  tracks = in_order(std::move(tracks), closed);
  for (size_t k = 1; k < tracks.size(); ++k) {
    for (size_t j = 0; j < tracks[k].places.size(); ++j) {
      if (tracks[k].places[j] > tracks[k - 1].places[j]) continue;
      throw Error(fmt::format(
          "at section {}, a guide meets or crosses another guide or an edge; each must keep to its own side",
          j + 1));
    }
  }
  for (Guide& guide : guides_)
    guide.track =
        std::ranges::min_element(tracks, {}, [&](const Track& track) { return apart(track, guide).max; }) -
        tracks.begin();
}

void Guides::bend(Loft& loft, const std::vector<double>& track_parameters) const {
  if (guides_.empty()) return;
  std::vector<Rail> rails;
  double size = 0;
  for (const Guide& guide : guides_) {
    const double u = track_parameters[guide.track];
    const Spline3 line = line_at(loft, u);
    std::vector<Point3> crossings;
    for (const double v : loft.stations) crossings.push_back(line.at(v));
    rails.push_back({u, through_sections(guide.points, guide.curve.pieces.front(), guide.curve.contour,
                                         guide.parameters, crossings, 0.9 * tolerance_)});
    size = std::max(size, extent(guide.points));
  }
  // A guide is followed this closely even if its points are exact.
  const double slack = 1e-6 * size;
  bend_onto_rails(loft, rails, std::max(0.05 * tolerance_, slack / 2));
  for (size_t k = 0; k < guides_.size(); ++k) {
    const Spline3 line = line_at(loft, rails[k].u);
    const FairedPiece<Point3>& piece = guides_[k].curve.pieces.front();
    const auto [first, last] = std::minmax(guides_[k].parameters.front(), guides_[k].parameters.back());
    // A point may lie a little to one side of the line and still on the surface.
    const auto line_beside = [&](double way) {
      const double u = rails[k].u + way * 2 * std::max(tolerance_, slack);
      return line_at(loft, loft.closed && u < 0 ? u + track_parameters.back() : u);
    };
    const std::array beside{line_beside(-1), line_beside(1)};
    const std::vector<Station> stations = trace(line, 5);
    for (size_t i = 0; i < piece.feet.size(); ++i) {
      if (piece.feet[i] < first || piece.feet[i] > last) continue;
      const Point3 point = guides_[k].curve.contour.vertices[piece.vertices[i]].position;
      const double guess = std::ranges::min(stations, {}, [&](const Station& station) {
                             return norm(station.position - point);
                           }).t;
      const auto foot = [&](const Spline3& on) { return on.at(project(on, point, guess)); };
      const double distance = std::min(distance_to_segment(point, foot(line), foot(beside[0])),
                                       distance_to_segment(point, foot(line), foot(beside[1])));
      loft.guide_distance = std::max(loft.guide_distance, distance);
    }
  }
  if (loft.guide_distance <= std::max(tolerance_, slack)) return;
  loft.follows_guides = false;
  loft.notes.emplace_back(
      "a guide's points lie farther from the surface than the point tolerance, since the guide only nearly "
      "meets the sections");
}

}  // namespace fairloft
