#include "curve/fairing/deciding.h"

#include <span>

namespace fairloft {
namespace {

/// The targets must be alike in their tolerance.
void add_crowd(std::span<const Passage> crowd, const Draft& draft, const Stretch& stretch,
               std::vector<Deciding>& kept) {
  std::vector<double> offsets;
  offsets.reserve(crowd.size());
  double mean = 0;
  for (const Passage& passage : crowd) {
    const Jet<Point2> jet = draft.spline.jet(passage.foot);
    offsets.push_back(cross(unit(jet.first), jet.position - stretch.targets[passage.target].position));
    mean += offsets.back() / count_of(crowd);
  }
  const auto [least, most] = std::ranges::minmax_element(offsets);
  const size_t middle = crowd.size() / 2;
  kept.push_back({crowd[least - offsets.begin()], true, 0});
  kept.push_back({crowd[most - offsets.begin()], true, 0});
  kept.push_back({crowd[middle], false, count_of(crowd), mean - offsets[middle]});
}

}  // namespace

std::vector<Deciding> deciding_passages(const Draft& draft, const Stretch& stretch, Window window) {
  constexpr size_t kCrowdsPerSpan = 8;
  constexpr size_t kLeastCrowd = 4;
  const std::vector<Passage> all = passages(draft, stretch, window);
  std::vector<Deciding> kept;
  for (size_t first = 0, beyond = 0; first < all.size(); first = beyond) {
    const Passage& leader = all[first];
    const size_t room =
        draft.targets_by_span[wrap(leader.span, count_of(draft.targets_by_span))].size() / kCrowdsPerSpan;
    const auto joins = [&](size_t i) {
      const Target& target = stretch.targets[all[i].target];
      return all[i].span == leader.span && target.tolerance == stretch.targets[leader.target].tolerance &&
             target.tolerance > kExact * draft.length && !target.has_condition() && !target.fence;
    };
    while (beyond < std::min(all.size(), first + room) && joins(beyond)) ++beyond;
    if (beyond - first >= kLeastCrowd) {
      add_crowd(std::span(all).subspan(first, beyond - first), draft, stretch, kept);
    } else {
      kept.push_back({leader});
      beyond = first + 1;
    }
  }
  return kept;
}

}  // namespace fairloft
