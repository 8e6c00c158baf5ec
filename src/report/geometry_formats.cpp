#include "report/geometry_formats.h"

#include <fmt/core.h>

#include "curve/contour.h"
#include "geometry/polygon.h"
#include "geometry/trace.h"
#include "io/write/dxf.h"
#include "surface/quality.h"

namespace fairloft {
namespace {

constexpr double kLeastCorner = 1e-4;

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

bool is_line(const BSplineCurve& piece) {
  return std::ranges::all_of(piece.poles, [&](Point3 pole) {
    return distance_to_segment(pole, piece.poles.front(), piece.poles.back()) <=
           kNegligible * extent(piece.poles);
  });
}

/// Finds rising indices of the `fewer` points among `more`, which holds those in their order.
void renumber(std::vector<size_t>& indices, const std::vector<Point3>& fewer,
              const std::vector<Point3>& more) {
  auto from = more.begin();
  for (size_t& index : indices) {
    from = std::find_if(from, more.end(), [&](Point3 point) { return norm(point - fewer[index]) == 0; });
    index = from - more.begin();
  }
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

void add_traced_section(PointSeries& series, const std::vector<Spline3>& pieces, double tolerance) {
  std::vector<Point3>& points = series.sections.emplace_back();
  std::vector<size_t> corners;
  for (size_t k = 0; k < pieces.size(); ++k) {
    const BSplineCurve before = to_curve(pieces[(k > 0 ? k : pieces.size()) - 1]);
    const BSplineCurve own = to_curve(pieces[k]);
    if ((k > 0 || series.structure.closure == Closure::kClosed) &&
        (turn_from(before, own) >= kLeastCorner || is_line(before) || is_line(own)))
      corners.push_back(k > 0 ? points.size() - 1 : 0);
    extend(points, pieces[k], tolerance);
  }
  series.structure.corners.emplace_back(std::move(corners));
}

void add_traced_sections(PointSeries& series, const Loft& loft, double tolerance) {
  series.structure.closure = loft.closed ? Closure::kClosed : Closure::kOpen;
  std::vector<size_t> kinks;
  for (size_t j = 0; j < loft.stations.size(); ++j) {
    add_traced_section(series, drawn_section(loft, loft.stations[j]), tolerance);
    if (series.sections.back().empty())
      series.sections.back() = {section_of(loft, loft.stations[j]).front().poles.front()};
    if (j < loft.sources.size() && std::ranges::count(loft.kinks, loft.sources[j]) > 0) kinks.push_back(j);
  }
  series.structure.kinks = kinks;
}

PointSeries with_corners(PointSeries series, const std::vector<BSplineCurve>& pieces) {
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
    const std::vector<Point3> fewer = points;
    points.resize(1);
    for (size_t k = 0; k < runs.size(); ++k) {
      std::vector<Point3> run = with_enough_sides(runs[k]);
      for (const double turn : {turns[k], turns[k + 1]}) {
        std::ranges::reverse(run);
        close_in(run, turn, tolerance);
      }
      points.insert(points.end(), run.begin() + 1, run.end());
    }
    if (j >= series.structure.corners.size()) continue;
    if (std::optional<std::vector<size_t>>& stated = series.structure.corners[j])
      renumber(*stated, fewer, points);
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
