#include "blade/outline.h"

#include "curve/faired_curve.h"
#include "geometry/polygon.h"
#include "geometry/polyline.h"
#include "geometry/surface.h"

namespace fairloft {
namespace {

Chart chart_of(const std::vector<Point3>& loop) {
  const Plane plane = plane_with_normal(spread_of(loop).centre, area_vector(loop));
  const double flatness = 1e-5 * extent(loop);
  const auto is_in_plane = [&](Point3 point) { return std::abs(plane.height(point)) < flatness; };
  return std::ranges::all_of(loop, is_in_plane) ? Chart(plane) : Chart::for_points(loop, true, 0);
}

}  // namespace

std::vector<Spline3> join_section(std::span<const Point3> points, const JoinOptions& options,
                                  const std::optional<std::vector<size_t>>& known_corners) {
  FairOptions fair{.point_tolerance = options.point_tolerance, .closure = Closure::kClosed};
  fair.corners = options.find_corners ? known_corners : std::vector<size_t>();
  const FairedCurve curve = fair_contour(read_contour(points, fair));
  std::vector<Spline3> pieces;
  for (const FairedPiece<Point3>& piece : curve.pieces) {
    const Spline3& spline = piece.spline;
    pieces.push_back(spline.basis.periodic() ? cut_out(spline, spline.basis.start(), spline.basis.start())
                                             : spline);
  }
  pieces.back().poles.back() = pieces.front().poles.front();
  return pieces;
}

std::vector<Point3> dense_loop(const std::vector<Spline3>& pieces) {
  double length = 0;
  for (const Spline3& piece : pieces) length += polyline_length(piece.poles);
  return polyline_of(pieces, 2e-6 * length, length / 700);
}

Outline::Outline(const std::vector<Point3>& loop) : Outline(chart_of(loop), loop) {}

Outline::Outline(const Chart& own_chart, const std::vector<Point3>& loop)
    : chart(own_chart), points(chart.flat(loop)) {
  const double least = 1e-9 * extent(loop);
  points.erase(
      std::unique(points.begin(), points.end(), [&](Point2 a, Point2 b) { return norm(a - b) < least; }),
      points.end());
  if (norm(points.back() - points.front()) < least) points.pop_back();
  if (signed_area(points) < 0) std::ranges::reverse(points);
}

Point2 Outline::tangent(int i) const {
  const Point2 before = point(i) - point(i - 1);
  const Point2 after = point(i + 1) - point(i);
  return unit(norm(after) * unit(before) + norm(before) * unit(after));
}

int Outline::vertex_nearest(Point2 place) const {
  return static_cast<int>(
      std::ranges::min_element(points, {}, [&](Point2 own) { return norm(own - place); }) - points.begin());
}

Point3 Outline::outward(int i) const {
  const Point2 step = -1e-3 * norm(point(i + 1) - point(i - 1)) * left_of(tangent(i));
  return unit(chart.lifted(point(i) + step) - chart.lifted(point(i)));
}

}  // namespace fairloft
