#include "surface/fit/gaps.h"

#include "curve/contour.h"
#include "solver/parallel.h"

namespace fairloft {
namespace {

bool is_point(const Spline3& line) { return extent(line.poles) <= kNegligible * line.basis.range(); }

void find_feet(const Net& net, const std::vector<Spline3>& lines, std::vector<std::vector<Mark>>& marks) {
  const int count = count_of(lines);
  std::vector<std::vector<Mark>> found(count);
  for (int strip = 0; strip < count; ++strip) {
    const bool has_length = !is_point(lines[strip]);
    Projector on_line(lines[strip]);
    for (Mark mark : marks[strip]) {
      int home = strip;
      if (has_length && !mark.is_corner) mark.u = on_line.foot(mark.position, mark.u);
      for (const int end : {0, 1}) {
        for (int from = home, passed = 1;
             passed < count && !mark.is_corner && mark.u == end * lines[home].basis.end(); ++passed) {
          const int next = wrap(from + 2 * end - 1, count);
          if (net.columns.at_end(from, end) != net.columns.at_end(next, 1 - end)) break;
          from = next;
          if (is_point(lines[next])) continue;
          const double u = project(lines[next], mark.position, (1 - end) * lines[next].basis.end());
          if (!(norm(lines[next].at(u) - mark.position) < norm(lines[home].at(mark.u) - mark.position)))
            break;
          std::tie(home, mark.u) = std::pair(next, u);
        }
      }
      found[home].push_back(mark);
    }
  }
  marks = std::move(found);
}

/// The nearest point of the surface lies a little to one side of the station's line, on which the mark has
/// its foot.
double distance_beside(const Mark& mark, Projector<Point3>& line, Projector<Point3>& slopes,
                       Projector<Point3>& bends, const Basis& basis, double reach) {
  const Jet<Point3> jet = line.jet(mark.u);
  const Jet<Point3> slope = slopes.jet(mark.u);
  const bool is_inside = basis.periodic() || (mark.u > 0 && mark.u < basis.end());
  const double slide = is_inside ? dot(slope.position, jet.first) / dot(jet.first, jet.first) : 0;
  const Point3 way = slope.position - slide * jet.first;
  const double step = std::clamp(dot(mark.position - jet.position, way) / dot(way, way), -reach, reach);
  if (!std::isfinite(step)) return HUGE_VAL;
  const double beside = basis.inside(mark.u - slide * step);
  return norm(mark.position - line.jet(beside).position - step * slopes.jet(beside).position -
              (step * step / 2) * bends.jet(beside).position);
}

}  // namespace

void measure_gaps(const Description& shape, const Net& net, Marks& marks, Gaps& gaps, Interval stretch) {
  const bool is_own_line = !shape.normals.empty() && net.rows.size() >= net.stations.size();
  gaps.resize(net.stations.size());
  for_each_index(gaps.size(), [&](size_t j) {
    const double v = net.stations[j];
    if (v < stretch.low || v > stretch.high) return;
    gaps[j].assign(net.strip_count(), {});
    const bool is_edge = j == 0 || j + 1 == gaps.size() || shape.sections[j].joint == Joint::kKink;
    std::vector<Spline3> lines;
    for (size_t strip = 0; strip < net.strip_count(); ++strip) lines.push_back(net.across(strip, v));
    find_feet(net, lines, marks[j]);
    for (size_t strip = 0; strip < lines.size(); ++strip) {
      const std::array derivatives{net.across(strip, v, 1), net.across(strip, v, 2)};
      Projector line(lines[strip]);
      Projector slopes(derivatives[0]);
      Projector bends(derivatives[1]);
      for (const Mark& mark : marks[j][strip]) {
        const Point3 offset = mark.position - line.jet(mark.u).position;
        double distance = norm(offset);
        if (!is_edge && distance > 0)
          distance = std::min(distance, distance_beside(mark, line, slopes, bends, lines[strip].basis,
                                                        1e-2 * net.stations.back()));
        gaps[j][strip].push_back({mark, distance, offset, is_own_line ? norm(offset) : distance});
      }
    }
  });
}

double autocorrelation_of(const Gaps& gaps) {
  double squares = 0;
  double products = 0;
  Point3 before;
  for_each_gap(gaps, [&](const Gap& gap, int /*section*/, size_t /*strip*/) {
    squares += dot(gap.offset, gap.offset);
    products += dot(std::exchange(before, gap.offset), gap.offset);
  });
  return squares > 0 ? std::clamp(products / squares, 0.0, 1.0) : 1;
}

}  // namespace fairloft
