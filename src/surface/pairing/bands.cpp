#include "surface/pairing/bands.h"

#include <numeric>

#include "geometry/interval.h"

namespace fairloft {
namespace {

/// Those inside a section's side, with shares of that for places.
std::vector<Landmark> corners_in(const Landmarks& section, Interval side) {
  std::vector<Landmark> corners;
  for (Landmark mark : section.marks) {
    mark.place = side.share_of(mark.place - std::floor(mark.place - side.low));
    if (mark.corner && mark.place > kNegligible && mark.place < 1 - kNegligible) corners.push_back(mark);
  }
  std::ranges::sort(corners, {}, &Landmark::place);
  return corners;
}

/// From shares of one section's side to the like shares of the next: over a step, or else corner to corner.
/// It runs on far beyond both, so that borders keep their order where a section lacks them.
Graph like_shares(const Frame& frame, size_t j, const std::vector<std::vector<Landmark>>& corners) {
  constexpr double kFar = 100;
  Interval inner{0, 1};
  bool grows = false;
  for (const Frame::Step& step : frame.steps) {
    if (std::min(step.longer, step.shorter) != j) continue;
    (step.at_last_point ? inner.high : inner.low) = step.place;
    grows = step.longer > j;
  }
  Graph shares{{-kFar, 0}, {inner.at(-kFar), inner.low}};
  const bool is_step = inner.low > 0 || inner.high < 1;
  const std::vector<int> partners = is_step ? std::vector<int>() : align(corners[j], corners[j + 1]);
  for (size_t i = 0; i < partners.size(); ++i) {
    if (partners[i] >= 0) shares.add(corners[j][i].place, corners[j + 1][partners[i]].place);
  }
  for (const double share : {1.0, kFar}) shares.add(share, inner.at(share));
  return is_step && !grows ? Graph{shares.values, shares.places} : shares;
}

/// For each section, the share of its side at which the line passes that continues a step's lower edge.
std::vector<double> border_from(const Frame::Step& step, const std::vector<Graph>& maps,
                                const std::vector<std::vector<Landmark>>& corners) {
  // A border this near to a corner or an edge goes through it.
  constexpr double kNear = 0.04;
  std::vector<double> shares(corners.size());
  for (const int way : {-1, 1}) {
    double share = step.place;
    for (int j = static_cast<int>(step.longer);; j += way) {
      const auto gap = [&](const Landmark& corner) { return std::abs(corner.place - share); };
      const auto nearest = std::ranges::min_element(corners[j], {}, gap);
      if (share > kNear && share < 1 - kNear && nearest != corners[j].end() && gap(*nearest) < kNear)
        share = nearest->place;
      shares[j] = share < kNear ? 0 : (share > 1 - kNear ? 1 : share);
      if (j + way < 0 || j + way == count_of(shares)) break;
      share = way > 0 ? maps[j].at(share) : Graph{maps[j - 1].values, maps[j - 1].places}.at(share);
    }
  }
  return shares;
}

}  // namespace

std::vector<std::vector<double>> band_borders(const Frame& frame, const std::vector<Section>& curves,
                                              const std::vector<Landmarks>& sections) {
  std::vector<Interval> sides;
  std::vector<std::vector<Landmark>> corners;
  for (size_t j = 0; j < sections.size(); ++j) {
    const Frame::Side& side = frame.sides[j];
    sides.push_back({curves[j].place_of(side.has_flat[0] ? side.first : side.from),
                     curves[j].place_of(side.has_flat[1] ? side.last : side.to)});
    corners.push_back(corners_in(sections[j], sides[j]));
  }
  std::vector<Graph> maps;
  for (size_t j = 0; j + 1 < sections.size() && !frame.steps.empty(); ++j)
    maps.push_back(like_shares(frame, j, corners));
  std::vector shares{std::vector(sections.size(), 0.0), std::vector(sections.size(), 1.0)};
  for (const Frame::Step& step : frame.steps) shares.push_back(border_from(step, maps, corners));
  std::ranges::sort(shares, {},
                    [](const std::vector<double>& own) { return std::reduce(own.begin(), own.end()); });
  std::vector<std::vector<double>> borders(shares.size() + 2);
  for (size_t j = 0; j < sections.size(); ++j) {
    borders.front().push_back(curves[j].place_of(frame.sides[j].from));
    borders.back().push_back(curves[j].place_of(frame.sides[j].to));
    double share = 0;
    for (size_t k = 0; k < shares.size(); ++k) {
      share = std::max(share, shares[k][j]);
      borders[k + 1].push_back(share == 1 ? sides[j].high : sides[j].at(share));
    }
  }
  borders.erase(std::unique(borders.begin(), borders.end()), borders.end());
  return borders;
}

}  // namespace fairloft
