#include "surface/fit/window.h"

namespace fairloft {

std::vector<RowWindow> windows_of(const Net& net) {
  constexpr int kWidestWhole = 24;
  constexpr int kStride = 12;
  constexpr int kOverlap = 6;
  const int rows = net.layout.free_count();
  if (std::min(rows, net.columns.count) <= kWidestWhole) return {{0, rows}};
  const int count = (rows - kOverlap + kStride - 1) / kStride;
  std::vector<RowWindow> windows;
  for (int k = 0; k < count; ++k) {
    const int first = (rows - kOverlap) * k / count;
    const int end = (rows - kOverlap) * (k + 1) / count + kOverlap;
    const auto with_margin = [&](int margin) {
      return Interval{k == 0 || first <= margin ? -HUGE_VAL : net.layout.place(first - margin),
                      end == rows || end + margin >= rows ? HUGE_VAL : net.layout.place(end - 1 + margin)};
    };
    windows.push_back({first, end, with_margin(kMaxOrder / 2), with_margin(1 - kOverlap / 2)});
  }
  return windows;
}

}  // namespace fairloft
