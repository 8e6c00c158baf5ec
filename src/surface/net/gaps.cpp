#include "surface/net/gaps.h"

#include "geometry/polygon.h"
#include "solver/parallel.h"

namespace fairloft {

std::vector<Gap> gaps_of(const Net& net, Interval stretch) {
  std::vector<std::vector<Gap>> each(net.stations.size());
  const double range = net.stations.back();
  for_each_index(each.size(), [&](size_t j) {
    const double v = net.stations[j];
    if (v < stretch.low || v > stretch.high) return;
    const std::vector<std::vector<Mark>> marks = net.marks(j);
    const bool is_joint = std::ranges::count(net.layout.basis().knots(), v) > 1;
    for (size_t strip = 0; strip < net.strips->size(); ++strip) {
      const std::array lines{net.across(strip, v), net.across(strip, v, 1), net.across(strip, v, 2)};
      const bool is_point = extent(lines[0].poles) <= kNegligible * lines[0].basis.range();
      Projector on_line(lines[0]);
      for (const Mark& mark : marks[strip]) {
        const double u = is_point || !mark.is_corner ? mark.u : on_line.foot(mark.position, mark.u);
        const Jet<Point3> jet = on_line.jet(u);
        double distance = norm(mark.position - jet.position);
        if (!is_joint && !is_point && distance > 0) {
          // The nearest point of the surface lies a little to one side of the station's line.
          const Point3 slope = lines[1].at(u);
          const bool is_inside = lines[0].basis.periodic() || (u > 0 && u < lines[0].basis.end());
          const double slide = is_inside ? dot(slope, jet.first) / dot(jet.first, jet.first) : 0;
          const Point3 way = slope - slide * jet.first;
          const double step =
              std::clamp(dot(mark.position - jet.position, way) / dot(way, way), -1e-2 * range, 1e-2 * range);
          const double beside = u - slide * step;
          const Point3 nearest = on_line.jet(lines[0].basis.inside(beside)).position +
                                 step * lines[1].at(beside) + (step * step / 2) * lines[2].at(beside);
          distance = std::min(distance, norm(mark.position - nearest));
        }
        each[j].push_back({strip, j, mark, distance, mark.position - jet.position});
      }
    }
  });
  std::vector<Gap> all;
  for (const std::vector<Gap>& own : each) all.insert(all.end(), own.begin(), own.end());
  return all;
}

double squares_of(const std::vector<Gap>& gaps) {
  double sum = 0;
  for (const Gap& gap : gaps) sum += gap.distance * gap.distance;
  return sum;
}

double whiteness_of(const std::vector<Gap>& gaps) {
  double squares = 0;
  double products = 0;
  for (size_t i = 0; i < gaps.size(); ++i) {
    squares += dot(gaps[i].offset, gaps[i].offset);
    if (i > 0 && gaps[i].strip == gaps[i - 1].strip && gaps[i].section == gaps[i - 1].section)
      products += dot(gaps[i].offset, gaps[i - 1].offset);
  }
  return squares > 0 ? std::clamp(1 - products / squares, 0.0, 1.0) : 0;
}

}  // namespace fairloft
