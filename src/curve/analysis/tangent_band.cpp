#include "curve/analysis/tangent_band.h"

#include <algorithm>

namespace fairloft {
namespace {

double width_between(const std::array<Arc, 2>& first, const std::array<Arc, 2>& second) {
  constexpr int kSamples = 32;
  double width = 0;
  for (const Arc& arc : first) {
    for (int i = 0; i <= kSamples; ++i) {
      const Point2 point = arc.point_at(arc.length * i / kSamples);
      width = std::max(width, std::min(second[0].distance_to(point), second[1].distance_to(point)));
    }
  }
  return width;
}

}  // namespace

TangentBand find_tangent_band(const std::vector<Node>& nodes, int trend, Interval limits) {
  const size_t count = nodes.size() - 1;
  std::vector<Biarcs> families;
  for (size_t i = 0; i < count; ++i)
    families.emplace_back(nodes[i].position, nodes[i].tangent, nodes[i + 1].position, nodes[i + 1].tangent);
  // How far curvature must have come at each node, and how far it may have.
  std::vector<double> least(count + 1, trend > 0 ? limits.low : limits.high);
  std::vector<double> most(count + 1, trend > 0 ? limits.high : limits.low);
  // On a span that is one arc, to within rounding, curvature is known.
  const auto is_arc = [&](size_t i) { return families[i].trend() != trend || trend == 0; };
  const auto mean = [&](size_t i) {
    return (families[i].first_curvature(0) + families[i].second_curvature(0)) / 2;
  };
  for (size_t i = 0; i < count; ++i) {
    least[i + 1] = is_arc(i) ? mean(i) : families[i].second_curvature(families[i].level_with_first(least[i]));
    if (trend * least[i + 1] > trend * most[i + 1]) least[i + 1] = most[i + 1];
  }
  for (size_t i = count; i-- > 0;)
    most[i] = is_arc(i) ? mean(i) : families[i].first_curvature(families[i].level_with_second(most[i + 1]));
  TangentBand band;
  for (size_t i = 0; i < count; ++i) {
    const std::array<Arc, 2> first = families[i].arcs(is_arc(i) ? 0 : families[i].level_with_first(least[i]));
    const std::array<Arc, 2> second =
        families[i].arcs(is_arc(i) ? 0 : families[i].level_with_second(most[i + 1]));
    band.spans.push_back(
        {first, second, std::max(width_between(first, second), width_between(second, first))});
  }
  for (size_t i = 0; i <= count; ++i)
    band.curvatures.push_back({std::min(least[i], most[i]), std::max(least[i], most[i])});
  return band;
}

}  // namespace fairloft
