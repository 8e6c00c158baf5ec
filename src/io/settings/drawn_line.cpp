#include "io/settings/drawn_line.h"

#include <algorithm>
#include <utility>

#include "geometry/arc.h"

namespace fairloft {

std::vector<Point2> drawn_line(const Setting& list) {
  std::vector<Point2> points;
  if (std::ranges::count(list.items(), Setting::Kind::kTable, &Setting::kind) == 0) {
    for (const Setting& item : list.items()) points.push_back(item.point());
    return points;
  }
  std::vector<Arc> arcs;
  Point2 from = list.items().front().point();
  for (size_t i = 1; i < list.items().size(); ++i) {
    const Setting& step = list.items()[i];
    step.allow("to radius");
    const Point2 to = step["to"].point();
    const Setting* radius = step.find("radius");
    const double sine = radius == nullptr ? 0 : norm(to - from) / (2 * radius->number());
    if (!(std::abs(sine) <= 1 + 1e-9) || norm(to - from) == 0)
      throw step.error("a step must have a length, and an arc a radius of at least half of that");
    arcs.push_back(Arc::on_chord(std::exchange(from, to), to, std::asin(std::clamp(sine, -1.0, 1.0))));
  }
  return points_along(arcs);
}

}  // namespace fairloft
