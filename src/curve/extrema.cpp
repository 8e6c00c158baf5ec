#include "curve/extrema.h"

#include <algorithm>

#include "geometry/vector.h"

namespace fairloft {

std::vector<Extremum> find_extrema(std::span<const double> values, double floor, bool cyclic,
                                   double prominence) {
  const int count = count_of(values);
  if (count == 0) return {};
  const int start = cyclic ? static_cast<int>(std::ranges::max_element(values) - values.begin()) : 0;
  const auto retreats = [&](int from, double by) {
    return by > prominence * std::max(std::abs(values[from]), floor);
  };
  std::vector<Extremum> found;
  int direction = 0;
  int low = start;
  int high = start;
  for (int step = 0; step < count + (cyclic ? 1 : 0); ++step) {
    const int i = wrap(start + step, count);
    if (values[i] < values[low]) low = i;
    if (values[i] > values[high]) high = i;
    if (direction >= 0 && retreats(high, values[high] - values[i])) {
      found.push_back({high, true});
      direction = -1;
      low = i;
    } else if (direction <= 0 && retreats(low, values[i] - values[low])) {
      found.push_back({low, false});
      direction = 1;
      high = i;
    }
  }
  if (cyclic) {
    if (found.size() < 2) return {};
    std::ranges::sort(found, {}, &Extremum::index);
  } else if (!found.empty()) {
    found.front().index = 0;
    found.push_back({count - 1, direction > 0});
  }
  return found;
}

int count_extrema(std::span<const double> values, double floor, bool cyclic, double prominence) {
  const int found = count_of(find_extrema(values, floor, cyclic, prominence));
  return cyclic ? found : std::max(found - 2, 0);
}

std::vector<int> find_sign_changes(std::span<const double> values, double floor, bool cyclic) {
  std::vector<int> changes;
  int first = -1;
  int last = -1;
  for (int i = 0; i < count_of(values); ++i) {
    if (std::abs(values[i]) <= kProminence * floor) continue;
    if (last >= 0 && values[i] * values[last] < 0) changes.push_back(i);
    if (first < 0) first = i;
    last = i;
  }
  if (cyclic && changes.size() % 2 == 1) changes.insert(changes.begin(), first);
  return changes;
}

}  // namespace fairloft
