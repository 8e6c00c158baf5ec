#include "surface/pairing.h"

#include <numeric>

#include "geometry/graph.h"
#include "surface/bands.h"
#include "surface/line_end.h"

namespace fairloft {
namespace {

using Mark = Landmarks::Mark;

/// Tracks that run together are kept this far apart until they are in order.
constexpr double kHair = 1e-9;

Mark stand_in(double place) {
  constexpr double kRoom = 0.04;
  return {place, false, kRoom};
}

/// The shift of places from one loop to the next that twists least.
double least_twist(const Landmarks& from, const Landmarks& to) {
  constexpr int kCount = Landmarks::kSamples;
  std::vector<double> likeness(kCount);
  for (int i = 0; i < kCount; ++i) {
    const Point3 point = carried(from.samples[i], from.pose, to.pose);
    for (int shift = 0; shift < kCount; ++shift)
      likeness[shift] += dot(point, to.samples[(i + shift) % kCount] - to.pose.centre);
  }
  const int best = static_cast<int>(std::ranges::max_element(likeness) - likeness.begin());
  const double before = likeness[wrap(best - 1, kCount)];
  const double after = likeness[wrap(best + 1, kCount)];
  const double bend = 2 * likeness[best] - before - after;
  return (best + (bend > 0 ? (after - before) / (2 * bend) : 0)) / kCount;
}

/// For each of the rising `expected` marks, the index of its partner among the rising `found` ones, or -1.
std::vector<int> align(const std::vector<Mark>& expected, const std::vector<Mark>& found) {
  constexpr double kUnpaired = 0.12;
  constexpr double kUnlike = 0.03;
  const auto pair_cost = [&](size_t i, size_t j) {
    return std::abs(expected[i].place - found[j].place) +
           (expected[i].corner == found[j].corner ? 0 : kUnlike);
  };
  std::vector cost(expected.size() + 1, std::vector<double>(found.size() + 1));
  for (size_t i = 0; i <= expected.size(); ++i) {
    for (size_t j = 0; j <= found.size(); ++j) {
      cost[i][j] = i == 0 || j == 0 ? kUnpaired * static_cast<double>(i + j)
                                    : std::min({cost[i - 1][j] + kUnpaired, cost[i][j - 1] + kUnpaired,
                                                cost[i - 1][j - 1] + pair_cost(i - 1, j - 1)});
    }
  }
  std::vector<int> partners(expected.size(), -1);
  for (size_t i = expected.size(), j = found.size(); i > 0 && j > 0;) {
    if (cost[i][j] == cost[i - 1][j - 1] + pair_cost(i - 1, j - 1)) {
      partners[--i] = static_cast<int>(--j);
    } else {
      --(cost[i][j] == cost[i - 1][j] + kUnpaired ? i : j);
    }
  }
  return partners;
}

/// The middle of the widest gap between marks round a loop.
double widest_gap(std::vector<Mark> marks) {
  for (Mark& mark : marks) mark.place -= std::floor(mark.place);
  std::ranges::sort(marks, {}, &Mark::place);
  marks.push_back({marks.front().place + 1});
  size_t widest = 1;
  const auto gap = [&](size_t i) { return marks[i].place - marks[i - 1].place; };
  for (size_t i = 2; i < marks.size(); ++i) widest = gap(i) > gap(widest) ? i : widest;
  return marks[widest].place - gap(widest) / 2;
}

/// Grows the tracks from the section with the most marks outward, one section at a time.
class Pairing {
 public:
  /// `marks` stand in for the sections' own.
  Pairing(const Frame& frame, const std::vector<Landmarks>& sections,
          const std::vector<std::vector<Mark>>& marks)
      : frame_(frame), sections_(sections), marks_(marks), closed_(frame.closed) {
    const auto richness = [&](int j) {
      return std::tuple(!frame.is_collapsed(j), std::ranges::count_if(marks[j], &Mark::corner),
                        marks[j].size());
    };
    int start = 0;
    for (int j = 1; j < count_of(sections); ++j) start = richness(j) > richness(start) ? j : start;
    done_ = {start};
    for (const Mark& mark : marks[start]) add_track(start, mark);
    if (closed_ && lines_.empty()) add_track(start, {});
    const int last = count_of(sections) - 1;
    for (int j = start + 1; j < last; ++j) extend(j - 1, j);
    for (int j = start - 1; j > 0; --j) extend(j + 1, j);
    // Ends come last, and a point after the other, so that all tracks are known where they run together.
    std::array<std::pair<int, int>, 2> ends{{{last - 1, last}, {1, 0}}};
    std::ranges::stable_sort(ends, {},
                             [&](std::pair<int, int> end) { return frame.ends.at(end.second > 0 ? 1 : 0); });
    for (const auto& [from, to] : ends) {
      if (to != start) extend_to_end(from, to);
    }
  }

  [[nodiscard]] std::vector<Track> tracks() const {
    std::vector<Track> result;
    for (const std::vector<Mark>& line : lines_) {
      Track& track = result.emplace_back(Track{{}, {}, std::ranges::any_of(line, &Mark::corner)});
      for (const Mark& mark : line) {
        track.places.push_back(mark.place);
        track.rooms.push_back(mark.room);
      }
    }
    return result;
  }

 private:
  /// The shift from places in one section to places in another, linear between the given pairs of places.
  [[nodiscard]] Graph shifts(std::vector<std::pair<double, double>> pairs) const {
    if (!closed_) pairs.insert(pairs.end(), {{0, 0}, {1, 1}});
    const auto [first_from, first_to] = pairs.front();
    for (auto& [from, to] : pairs) {
      if (!closed_) break;
      from -= std::floor(from - first_from);
      to -= std::floor(to - first_to);
    }
    std::ranges::sort(pairs);
    Graph graph;
    graph.period = closed_ ? 1 : 0;
    for (const auto& [from, to] : pairs) graph.add(from, to - from);
    return graph;
  }

  void add_track(int section, Mark mark) {
    std::vector<Mark> line(sections_.size());
    for (const int other : done_) {
      if (other == section) continue;
      std::vector<std::pair<double, double>> pairs;
      for (const std::vector<Mark>& known : lines_)
        pairs.emplace_back(known[section].place, known[other].place);
      line[other] = stand_in(mark.place + shifts(pairs).at(mark.place));
    }
    line[section] = mark;
    lines_.push_back(line);
  }

  /// Moves all marks into one lap that starts where no pair of them is torn apart, and sorts the tracks.
  void unroll(int section, std::vector<Mark>& found) {
    if (closed_) {
      std::vector<Mark> all = found;
      for (const std::vector<Mark>& line : lines_) all.push_back(line[section]);
      const double cut = widest_gap(all);
      for (Mark& mark : found) mark.place -= std::floor(mark.place - cut);
      for (std::vector<Mark>& line : lines_) line[section].place -= std::floor(line[section].place - cut);
    }
    std::ranges::sort(found, {}, &Mark::place);
    std::ranges::sort(lines_, {}, [&](const std::vector<Mark>& line) { return line[section].place; });
  }

  /// Between sections with equally many corners, these pair in their order, however the sides between them
  /// grow.
  void expect_like_corners(int to) {
    constexpr double kFarthest = 0.3;
    std::vector<double> expected;
    std::vector<double> found;
    for (const std::vector<Mark>& line : lines_) {
      if (line[to].corner) expected.push_back(line[to].place - (closed_ ? std::floor(line[to].place) : 0));
    }
    for (const Mark& mark : marks_[to]) {
      if (mark.corner) found.push_back(mark.place);
    }
    if (expected.size() != found.size()) return;
    std::ranges::sort(expected);
    std::vector<std::pair<double, double>> best;
    double least = HUGE_VAL;
    for (size_t offset = 0; offset < (closed_ ? found.size() : 1); ++offset) {
      std::vector<std::pair<double, double>> pairs;
      double cost = 0;
      for (size_t i = 0; i < found.size(); ++i) {
        const double place = found[(i + offset) % found.size()];
        const double gap = closed_ ? std::remainder(place - expected[i], 1.0) : place - expected[i];
        cost += std::abs(gap) < kFarthest ? gap * gap : HUGE_VAL;
        pairs.emplace_back(expected[i], expected[i] + gap);
      }
      if (cost < least) std::tie(least, best) = std::pair(cost, pairs);
    }
    if (best.empty()) return;
    const Graph shift = shifts(best);
    for (std::vector<Mark>& line : lines_) line[to].place += shift.at(line[to].place);
  }

  /// Whether a mark stands for two corners of its neighbour: a round edge for a blunt one, or a keel for a
  /// flat bottom. A sharp edge among blunt ones is given a base instead.
  static bool stands_for_both(const Mark& mark, const Mark& first, const Mark& second) {
    constexpr double kWidestFlat = 0.4;
    const double width = std::abs(first.place - second.place);
    if (!mark.corner) return width <= kWidestBase;
    if (!first.corner || !second.corner || width > kWidestFlat ||
        (width <= kWidestBase && mark.turn > kSharpEdge))
      return false;
    const bool is_midway = std::abs((first.place + second.place) / 2 - mark.place) < width / 10;
    return is_midway || std::abs(mark.turn - first.turn - second.turn) < std::abs(mark.turn - first.turn);
  }

  void extend(int from, int to) {
    const double shift = closed_ ? least_twist(sections_[from], sections_[to]) : 0;
    for (std::vector<Mark>& line : lines_)
      line[to] = {line[from].place + shift, line[from].corner, 0, line[from].turn};
    expect_like_corners(to);
    std::vector<Mark> found = marks_[to];
    unroll(to, found);
    std::vector<Mark> expected;
    for (const std::vector<Mark>& line : lines_) expected.push_back(line[to]);
    std::vector<int> partners = align(expected, found);

    const bool is_end = to == 0 || to + 1 == count_of(sections_);
    std::vector<std::pair<double, double>> pairs;
    std::vector<double> hairs(lines_.size());
    for (size_t i = 0; i < lines_.size(); ++i) {
      if (partners[i] < 0 || hairs[i] != 0) continue;
      const Mark& mark = found[partners[i]];
      pairs.emplace_back(expected[i].place, mark.place);
      const auto gap = [&](size_t other) {
        const bool is_free = other < lines_.size() && partners[other] < 0 &&
                             stands_for_both(mark, expected[i], expected[other]);
        return is_free ? std::abs((expected[i].place + expected[other].place) / 2 - mark.place) : HUGE_VAL;
      };
      const size_t other = gap(i - 1) < gap(i + 1) ? i - 1 : i + 1;
      // A keel between two chines has no more to do with one of them than with the other.
      if (!(gap(other) < 0.8 * std::max(gap(i - 1), gap(i + 1)))) continue;
      if (is_end && mark.corner) {
        partners[other] = partners[i];
        hairs[other] = other > i ? kHair : -kHair;
        pairs.emplace_back(expected[other].place, mark.place + hairs[other]);
      } else {
        pairs.back().first = (expected[i].place + expected[other].place) / 2;
        partners[i] = -1;
      }
    }
    for (size_t i = 0; i < lines_.size(); ++i) {
      const double place = expected[i].place;
      lines_[i][to] = partners[i] >= 0 ? found[partners[i]]
                                       : stand_in(place + (pairs.empty() ? 0 : shifts(pairs).at(place)));
      lines_[i][to].place += hairs[i];
    }
    done_.push_back(to);
    for (int k = 0; k < count_of(found); ++k) {
      // An edge is worth a track of its own only well clear of the others.
      constexpr double kClear = 0.2;
      const bool is_clear = std::ranges::all_of(lines_, [&](const std::vector<Mark>& line) {
        return std::abs(std::remainder(line[to].place - found[k].place, 1.0)) > kClear;
      });
      if (std::ranges::count(partners, k) == 0 && (found[k].corner || is_clear)) add_track(to, found[k]);
    }
  }

  void extend_to_end(int from, int to) {
    if (!frame_.is_collapsed(to)) {
      extend(from, to);
      return;
    }
    if (sections_[to].pose.length > 0) {
      extend_to_line(from, to);
    } else {
      for (std::vector<Mark>& line : lines_) line[to] = {line[from].place};
    }
    done_.push_back(to);
  }

  /// Each tip needs a track: a crease that goes there, else the track nearest to the extreme, else a new one.
  void extend_to_line(int from, int to) {
    constexpr double kAtTip = 0.02;
    constexpr double kNearExtreme = 0.05;
    const LineEnd end(frame_, sections_, to, from);
    std::vector<std::optional<Mark>> marks(lines_.size());
    for (size_t i = 0; i < lines_.size(); ++i) {
      if (lines_[i][from].corner)
        marks[i] = {end.place_of(end.share_of(lines_[i][from]), lines_[i][from].place)};
    }
    for (const size_t k : {0, 1}) {
      const auto offset = [&](size_t i) {
        return std::remainder(lines_[i][from].place - end.extreme(k), 1.0);
      };
      const auto send_to_tip = [&](size_t i) { marks[i] = {end.tip(k) + 10 * kHair * offset(i), true}; };
      std::optional<size_t> nearest;
      bool is_reached = false;
      for (size_t i = 0; i < lines_.size(); ++i) {
        if (lines_[i][from].corner &&
            std::abs(end.share_of(lines_[i][from]) - static_cast<double>(k)) < kAtTip) {
          send_to_tip(i);
          is_reached = true;
        }
        if (std::abs(offset(i)) < (nearest                    ? std::abs(offset(*nearest))
                                   : lines_[i][from].room > 0 ? kNearExtreme
                                                              : kAtTip / 10))
          nearest = i;
      }
      if (is_reached) continue;
      if (!nearest) add_track(from, {end.extreme(k)});
      marks.resize(lines_.size());
      send_to_tip(nearest.value_or(lines_.size() - 1));
    }
    std::vector<std::pair<double, double>> pairs;
    for (size_t i = 0; i < lines_.size(); ++i) {
      if (const std::optional<Mark>& mark = marks[i]) pairs.emplace_back(lines_[i][from].place, mark->place);
    }
    const Graph shift = shifts(pairs);
    for (size_t i = 0; i < lines_.size(); ++i)
      lines_[i][to] = marks[i].value_or(Mark{lines_[i][from].place + shift.at(lines_[i][from].place)});
  }

  const Frame& frame_;
  const std::vector<Landmarks>& sections_;
  const std::vector<std::vector<Mark>>& marks_;
  bool closed_;
  std::vector<int> done_;
  /// For each track, its mark in each section.
  std::vector<std::vector<Mark>> lines_;
};

/// Puts the tracks that only a hair parts from a corner onto it.
void close_hairs(std::vector<Track>& tracks, const std::vector<Landmarks>& sections) {
  for (Track& track : tracks) {
    for (size_t j = 0; j < sections.size(); ++j) {
      for (const Mark& mark : sections[j].marks) {
        const double laps = std::round(track.places[j] - mark.place);
        if (mark.corner && std::abs(track.places[j] - mark.place - laps) < 10 * kHair)
          track.places[j] = mark.place + laps;
      }
    }
  }
}

/// A symmetric section is marked where it crosses the mirror, in place of any round edge there. Tracks on
/// that plane leave neither side an advantage.
std::vector<Mark> marks_of(const Frame& frame, const Landmarks& section) {
  constexpr double kSamePlace = 0.03;
  std::vector<Mark> marks = section.marks;
  std::vector<double> crossings;
  const std::vector<Station>& stations = section.stations;
  for (size_t i = frame.closed ? 0 : 1; frame.mirror && i < stations.size(); ++i) {
    const Station& before = stations[i > 0 ? i - 1 : stations.size() - 1];
    const double from = frame.mirror->height(before.position);
    const double to = frame.mirror->height(stations[i].position);
    if ((from < 0) != (to < 0))
      crossings.push_back(i > 0 ? mix(before.along, stations[i].along, from / (from - to)) : 0);
  }
  if (crossings.size() != (frame.closed ? 2 : 1)) return marks;
  const bool has_two_edges = frame.closed && marks.size() == 2;
  for (const double place : crossings) {
    const auto is_near = [&](const Mark& mark) {
      return std::abs(std::remainder(mark.place - place, 1.0)) < kSamePlace;
    };
    // Edges that mirror each other do as much, and a blade keeps its two sides.
    if (has_two_edges && std::ranges::none_of(marks, is_near)) continue;
    std::erase_if(marks, [&](const Mark& mark) { return !mark.corner && is_near(mark); });
    marks.push_back({place});
  }
  std::ranges::sort(marks, {}, &Mark::place);
  return marks;
}

/// Each band is paired by itself.
std::vector<Track> pair_open_sections(const Frame& frame, const std::vector<Landmarks>& sections) {
  const std::vector<std::vector<double>> borders = band_borders(frame, sections);
  std::vector<Track> tracks{{borders.front(), {}, true}};
  for (size_t band = 1; band < borders.size(); ++band) {
    const std::vector<double>& from = borders[band - 1];
    const std::vector<double>& to = borders[band];
    std::vector<std::vector<Mark>> marks(sections.size());
    for (size_t j = 0; j < sections.size(); ++j) {
      for (Mark mark : sections[j].marks) {
        if (mark.place <= from[j] || mark.place >= to[j]) continue;
        mark.place = (mark.place - from[j]) / (to[j] - from[j]);
        marks[j].push_back(mark);
      }
    }
    for (Track& track : in_order(Pairing(frame, sections, marks).tracks(), false)) {
      for (size_t j = 0; j < sections.size(); ++j) track.places[j] = mix(from[j], to[j], track.places[j]);
      tracks.push_back(std::move(track));
    }
    tracks.push_back({to, {}, true});
  }
  return tracks;
}

}  // namespace

std::vector<Track> in_order(std::vector<Track> tracks, bool closed) {
  if (closed) {
    const Track first = std::ranges::max(tracks, {}, &Track::crease);
    for (Track& track : tracks) {
      for (size_t j = 0; j < track.places.size(); ++j)
        track.places[j] -= std::floor(track.places[j] - first.places[j]);
    }
    tracks.push_back(first);
    for (double& place : tracks.back().places) place += 1;
  }
  std::ranges::sort(tracks, {},
                    [](const Track& track) { return std::reduce(track.places.begin(), track.places.end()); });
  return tracks;
}

std::vector<Track> pair_sections(const Frame& frame, const std::vector<Landmarks>& sections) {
  std::vector<std::vector<Landmarks::Mark>> marks;
  marks.reserve(sections.size());
  // Creases hold the two sides alike by themselves.
  const bool has_creases =
      std::ranges::any_of(frame.contours, [](const Contour& contour) { return !contour.corners.empty(); });
  // Rounded corners serve only if all sections agree on them, since an edge would take the place of one.
  const size_t bends = sections[sections.size() / 2].bends.size();
  const bool has_bends = bends > 0 && std::ranges::all_of(sections, [&](const Landmarks& section) {
                           return section.bends.size() == bends || section.pose.length == 0;
                         });
  for (const Landmarks& section : sections)
    marks.push_back(has_bends ? section.bends : (has_creases ? section.marks : marks_of(frame, section)));
  std::vector<Track> tracks = frame.closed ? in_order(Pairing(frame, sections, marks).tracks(), true)
                                           : pair_open_sections(frame, sections);
  close_hairs(tracks, sections);
  return tracks;
}

}  // namespace fairloft
