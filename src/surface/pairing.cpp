#include "surface/pairing.h"

#include "geometry/graph.h"

namespace fairloft {
namespace {

using Mark = Landmarks::Mark;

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
  Pairing(const std::vector<Landmarks>& sections, bool closed) : sections_(sections), closed_(closed) {
    const auto richness = [](const Landmarks& section) {
      return std::pair(std::ranges::count_if(section.marks, &Mark::corner), section.marks.size());
    };
    const int start = static_cast<int>(std::ranges::max_element(sections, {}, richness) - sections.begin());
    done_ = {start};
    for (const Mark& mark : sections[start].marks) add_track(start, mark);
    if (closed && lines_.empty()) add_track(start, {});
    for (int j = start + 1; j < count_of(sections); ++j) extend(j - 1, j);
    for (int j = start - 1; j >= 0; --j) extend(j + 1, j);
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
    if (!closed_) {
      result.push_back({std::vector<double>(sections_.size(), 0), {}, true});
      result.push_back({std::vector<double>(sections_.size(), 1), {}, true});
    }
    return in_order(std::move(result), closed_);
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

  void extend(int from, int to) {
    const double shift = closed_ ? least_twist(sections_[from], sections_[to]) : 0;
    for (std::vector<Mark>& line : lines_) line[to] = {line[from].place + shift, line[from].corner};
    std::vector<Mark> found = sections_[to].marks;
    unroll(to, found);
    std::vector<Mark> expected;
    for (const std::vector<Mark>& line : lines_) expected.push_back(line[to]);
    std::vector<int> partners = align(expected, found);

    std::vector<std::pair<double, double>> pairs;
    for (size_t i = 0; i < lines_.size(); ++i) {
      if (partners[i] < 0) continue;
      pairs.emplace_back(expected[i].place, found[partners[i]].place);
      // A round edge lies between the two corners of a blunt one.
      for (const size_t other : {i - 1, i + 1}) {
        if (other >= lines_.size() || partners[other] >= 0 || found[partners[i]].corner) continue;
        if (std::abs(expected[other].place - expected[i].place) > kWidestBase) continue;
        pairs.back().first = (expected[i].place + expected[other].place) / 2;
        partners[i] = -1;
        break;
      }
    }
    for (size_t i = 0; i < lines_.size(); ++i) {
      const double place = expected[i].place;
      lines_[i][to] = partners[i] >= 0 ? found[partners[i]]
                                       : stand_in(place + (pairs.empty() ? 0 : shifts(pairs).at(place)));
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

  const std::vector<Landmarks>& sections_;
  bool closed_;
  std::vector<int> done_;
  /// For each track, its mark in each section.
  std::vector<std::vector<Mark>> lines_;
};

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
  std::ranges::sort(tracks, {}, [](const Track& track) { return track.places.front(); });
  return tracks;
}

std::vector<Track> pair_sections(const std::vector<Landmarks>& sections, bool closed) {
  return Pairing(sections, closed).tracks();
}

}  // namespace fairloft
