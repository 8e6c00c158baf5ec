#include "geometry/graph.h"

#include <algorithm>

#include "geometry/search.h"
#include "geometry/vector.h"

namespace fairloft {

double Graph::at(double place) const {
  int above = 0;
  return at(place, above);
}

double Graph::at(double place, int& above) const {
  if (period > 0) place -= period * std::floor((place - places.front()) / period);
  above = count_up_to(places, place, above);
  if (above == 0) return values.front();
  if (above < count_of(places)) {
    return mix(values[above - 1], values[above],
               (place - places[above - 1]) / (places[above] - places[above - 1]));
  }
  const double gap = places.front() + period - places.back();
  return gap > 0 ? mix(values.back(), values.front(), (place - places.back()) / gap) : values.back();
}

void Graph::add(double place, double value) {
  places.push_back(places.empty() ? place : std::max(place, places.back()));
  values.push_back(value);
}

void Graph::limit_slope(double slope) {
  const int count = count_of(places);
  const int steps = period > 0 ? 2 * count : count - 1;
  const auto gap_after = [&](int i) {
    return i + 1 < count ? places[i + 1] - places[i] : std::max(0.0, places.front() + period - places.back());
  };
  for (int step = 0; step < steps; ++step) {
    double& next = values[(step + 1) % count];
    next = std::min(next, values[step % count] + slope * gap_after(step % count));
  }
  for (int step = steps - 1; step >= 0; --step) {
    double& here = values[step % count];
    here = std::min(here, values[(step + 1) % count] + slope * gap_after(step % count));
  }
}

}  // namespace fairloft
