#include "report/geometry_formats.h"

#include <fmt/core.h>

#include "geometry/polygon.h"
#include "geometry/trace.h"
#include "io/write/dxf.h"

namespace fairloft {
namespace {

double turn_from(const BSplineCurve& before, const BSplineCurve& after) {
  const Point3 arriving = before.poles.back() - before.poles[before.poles.size() - 2];
  const Point3 leaving = after.poles[1] - after.poles.front();
  return std::atan2(norm(cross(arriving, leaving)), dot(arriving, leaving));
}

/// Halves the last side again and again, until rounding off a slight corner at its end would cost little.
void close_in(std::vector<Point3>& run, double turn, double tolerance) {
  constexpr double kEvidentTurn = 0.5;
  const Point3 corner = run.back();
  run.pop_back();
  while (turn < kEvidentTurn && turn * norm(corner - run.back()) > 4 * tolerance) {
    // On the parabola through the last three points; the side's own middle would flatten the curve.
    const Point3 before = run.back() - run[run.size() - 2];
    const Point3 side = corner - run.back();
    const double share = dot(side, side) / (4 * (norm(before) + norm(side)));
    run.push_back(mix(run.back(), corner, 0.5) - share * (unit(side) - unit(before)));
  }
  run.push_back(corner);
}

/// It takes a few sides to show how a piece bends, or that it does not.
std::vector<Point3> with_enough_sides(const std::vector<Point3>& run) {
  constexpr int kFewestSides = 4;
  const int parts = (kFewestSides + count_of(run) - 2) / (count_of(run) - 1);
  std::vector<Point3> points{run.front()};
  for (size_t i = 1; i < run.size(); ++i) {
    for (int k = 1; k < parts; ++k) points.push_back(mix(run[i - 1], run[i], static_cast<double>(k) / parts));
    points.push_back(run[i]);
  }
  return points;
}

}  // namespace

std::string dxf_of(const CadModel& model) {
  Dxf dxf;
  for (const BSplineCurve& curve : model.curves) dxf.add(curve, "0");
  for (const auto& [arc, plane] : model.arcs) dxf.add(arc, plane, "0");
  for (const Point3 point : model.points) dxf.add(point, "0");
  return dxf.finished();
}

double mesh_tolerance(const Loft& loft, std::optional<double> given) {
  constexpr double kShareOfFace = 2e-4;
  double size = 0;
  for (const BSplineSurface& face : loft.faces) {
    for (const std::vector<Point3>& row : face.poles) size = std::max(size, extent(row));
  }
  constexpr double kFinest = 1e-2;
  const double least = kFinest * kShareOfFace * size;
  if (given.value_or(least) < least) {
    throw Error(
        fmt::format("a mesh this close would have many millions of triangles; the smallest --tol is {:.2g}mm",
                    1.05 * least));
  }
  return given.value_or(kShareOfFace * size);
}

PointSeries with_corners(PointSeries series, const std::vector<BSplineCurve>& pieces) {
  constexpr double kLeastCorner = 1e-4;
  auto piece = pieces.begin();
  for (const std::vector<Point3>& points : series.sections) {
    std::vector<SeriesCorner>& corners = series.corners.emplace_back();
    const double same = 1e-8 * extent(points);
    const auto first = std::find_if(piece, pieces.end(), [&](const BSplineCurve& any) {
      return norm(any.poles.front() - points.front()) <= same;
    });
    if (first == pieces.end() || same == 0) continue;
    piece = first;
    for (size_t i = 1; i + 1 < points.size() && piece + 1 != pieces.end(); ++i) {
      if (norm(points[i] - piece->poles.back()) > same) continue;
      corners.push_back({i, turn_from(*piece, *(piece + 1))});
      ++piece;
    }
    if (norm(points.back() - points.front()) <= same)
      corners.insert(corners.begin(), {0, turn_from(*piece, *first)});
    std::erase_if(corners, [](const SeriesCorner& corner) { return corner.turn < kLeastCorner; });
    ++piece;
  }
  return series;
}

PointSeries with_evident_corners(PointSeries series, double tolerance) {
  for (size_t j = 0; j < series.corners.size() && series.is_polyline; ++j) {
    const std::vector<SeriesCorner>& corners = series.corners[j];
    if (corners.empty()) continue;
    // The turn at the start of each run, and at the end of the last; an open end needs no more points.
    const double seam = corners.front().index == 0 ? corners.front().turn : 0;
    std::vector<double> turns{seam};
    for (const SeriesCorner& corner : corners) {
      if (corner.index > 0) turns.push_back(corner.turn);
    }
    turns.push_back(seam);
    const std::vector<std::vector<Point3>> runs = smooth_runs(series, j);
    std::vector<Point3>& points = series.sections[j];
    points.resize(1);
    for (size_t k = 0; k < runs.size(); ++k) {
      std::vector<Point3> run = with_enough_sides(runs[k]);
      for (const double turn : {turns[k], turns[k + 1]}) {
        std::ranges::reverse(run);
        close_in(run, turn, tolerance);
      }
      points.insert(points.end(), run.begin() + 1, run.end());
    }
  }
  series.corners.clear();
  return series;
}

void extend(std::vector<Point3>& polyline, const Spline3& spline, double tolerance) {
  if (!polyline.empty()) polyline.pop_back();
  for (const double t : polyline_parameters(spline, tolerance)) polyline.push_back(spline.at(t));
  polyline.back() = spline.poles.back();
}

}  // namespace fairloft
