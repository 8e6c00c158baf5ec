#include <fmt/core.h>

#include "curve/extrema.h"
#include "curve/profile.h"
#include "report/curve/cubic_comparison.h"
#include "report/curve/curve_document.h"
#include "report/figure/svg.h"

namespace fairloft {
namespace {

/// The teeth grow with the logarithm of curvature, or a nose would leave none to see on the flanks.
void add_comb(Sheet& sheet, const std::vector<Station>& stations, double length, std::string_view teeth_style,
              std::string_view tip_style) {
  constexpr double kTooth = 0.012;
  constexpr double kGap = 0.003;
  std::vector<Point3> tips;
  std::vector<Point3> teeth;
  for (const Station& station : stations) {
    const double curvature = norm(station.bend);
    const double reach = curvature > 0 ? kTooth * length * std::asinh(curvature * length) / curvature : 0;
    tips.push_back(station.position - reach * station.bend);
    if (teeth.empty() || norm(tips.back() - teeth.back()) > kGap * length)
      teeth.insert(teeth.end(), {station.position, tips.back()});
  }
  if (!teeth_style.empty()) sheet.segments(teeth, teeth_style);
  sheet.line(tips, tip_style);
}

std::vector<Point2> curvature_graph(const std::vector<Station>& stations, Point3 normal, double start) {
  const std::vector<double> curvatures = curvatures_of(stations, normal);
  std::vector<Point2> graph;
  for (size_t i = 0; i < stations.size(); ++i) graph.push_back({start + stations[i].along, curvatures[i]});
  return graph;
}

void add_curve(Sheet& sheet, Figure& torsion, const FairCurve& curve, double start) {
  const bool cyclic = curve.closed && curve.corners.empty() && curve.pieces.size() == 1;
  for (const BSplineCurve& piece : curve.pieces) {
    const std::vector<Station> stations = trace(to_spline(piece), CurvatureProfile::kSamplesPerSpan);
    const std::vector<double> curvatures = curvatures_of(stations, curve.normal);
    const std::vector<Point2> graph = curvature_graph(stations, curve.normal, start);
    const double floor = 1 / stations.back().along;
    add_comb(sheet, stations, curve.length, "comb", "graph");
    sheet.plot.line(graph, "graph");
    sheet.plot.link_by_x();
    sheet.line(stations, "curve");
    sheet.drawing.layers.back().along = sheet.plot.layers.back().along;
    const auto mark = [&](int i, std::string_view style) {
      sheet.dots({stations[i].position}, style);
      sheet.plot.dots({graph[i]}, style);
    };
    for (const Extremum& extremum : find_extrema(curvatures, floor, cyclic)) {
      if (cyclic || (extremum.index > 0 && extremum.index + 1 < count_of(stations)))
        mark(extremum.index, "extremum");
    }
    for (const int i : find_sign_changes(curvatures, floor, cyclic)) mark(i, "inflection");
    std::vector<Point2> twists;
    for (const Station& station : stations) {
      if (norm(curve.normal) == 0 && norm(station.bend) > kProminence * floor)
        twists.push_back({start + station.along, station.torsion});
    }
    start += stations.back().along;
    if (twists.empty()) continue;
    torsion.line(twists, "other");
    torsion.link_by_x();
  }
}

/// The pieces of a drawing also meet at tangent joints, which are no corners.
void add_corners(Sheet& sheet, const CurveEntry& entry) {
  const FairCurve& curve = entry.curve();
  const bool has_points = !entry.given.points.empty();
  for (size_t k = 0; k < curve.corners.size() && has_points; ++k)
    sheet.dots({entry.given.points[curve.corners[k]]}, "corner");
  for (size_t k = curve.closed ? 0 : 1; k < curve.pieces.size() && !has_points && !curve.corners.empty(); ++k)
    sheet.dots({curve.pieces[k].poles.front()}, "corner");
}

void add_rendition(Sheet& sheet, const Rendition& rendition, double start) {
  std::vector<Point3> joints = rendition.points;
  std::vector<Point2> graph;
  const auto along = [&] { return graph.empty() ? start : graph.back().x; };
  for (const Arc& arc : rendition.arcs) {
    joints.push_back(rendition.plane.lifted(arc.start));
    graph.insert(graph.end(), {{along(), arc.curvature}, {along() + arc.length, arc.curvature}});
  }
  for (const BSplineCurve& piece : rendition.beziers) {
    for (size_t i = 0; i < piece.poles.size(); i += 2) joints.push_back(piece.poles[i]);
    std::ranges::copy(curvature_graph(trace(to_spline(piece), CurvatureProfile::kSamplesPerSpan),
                                      rendition.plane.normal(), along()),
                      std::back_inserter(graph));
  }
  sheet.dots(joints, "joint");
  if (!graph.empty()) sheet.plot.line(graph, "other");
}

/// Returns its number of curvature extrema. With a shift, it stands beside the fair curve with points and
/// teeth of its own.
int add_cubic(Sheet& sheet, const CurveEntry& entry, double start, Point3 shift) {
  CubicComparison cubic(entry.faired);
  for (std::vector<Station>& stations : cubic.pieces) {
    sheet.plot.line(curvature_graph(stations, entry.curve().normal, start), "cubic");
    start += stations.back().along;
    for (Station& station : stations) station.position += shift;
    add_comb(sheet, stations, entry.curve().length, norm(shift) > 0 ? "cubic comb" : "", "cubic");
    sheet.line(stations, norm(shift) > 0 ? "curve" : "cubic");
  }
  std::vector<Point3> points = entry.given.points;
  for (Point3& point : points) point += shift;
  if (norm(shift) > 0) sheet.dots(points, "point");
  return cubic.curvature_extrema;
}

}  // namespace

CurveDocument::Figures CurveDocument::figures(CubicPlace cubic) const {
  Figures result{Sheet(view_of(entries.front().curve()))};
  Sheet& sheet = result.sheet;
  std::vector<double> starts{0};
  double longest = 0;
  for (const CurveEntry& entry : entries) {
    const FairCurve& curve = entry.curve();
    add_curve(sheet, result.torsion, curve, starts.back());
    add_rendition(sheet, entry.rendition, starts.back());
    sheet.dots(entry.given.points, "point");
    add_corners(sheet, entry);
    starts.push_back(starts.back() + curve.length);
    longest = std::max(longest, curve.length);
    result.extrema += curve.curvature_extrema;
  }
  // Beside the curve along its narrower way.
  const Point2 size = bounds_of(sheet.drawing).size();
  const Point3 shift =
      sheet.view.lifted_direction(size.y < 0.5 * size.x ? Point2{0, 1.1 * size.y} : Point2{-1.1 * size.x, 0});
  for (size_t j = 0; j < entries.size() && cubic != CubicPlace::kNone; ++j)
    result.cubic_extrema +=
        add_cubic(sheet, entries[j], starts[j], cubic == CubicPlace::kBeside ? shift : Point3{});
  sheet.plot.x_axis = result.torsion.x_axis = "length along the curve, mm";
  sheet.plot.knee = result.torsion.knee = 1 / longest;
  std::tie(sheet.plot.title, sheet.plot.y_axis) = std::pair("Curvature", "curvature, 1/mm");
  std::tie(result.torsion.title, result.torsion.y_axis) = std::pair("Torsion", "torsion, 1/mm");
  return result;
}

std::string CurveDocument::svg() const {
  auto [sheet, torsion, extrema, cubic_extrema] =
      figures(shows_cubic ? CubicPlace::kBeside : CubicPlace::kNone);
  if (!torsion.layers.empty()) sheet.plot.y_axis = "curvature (blue) and torsion (purple), 1/mm";
  sheet.plot.layers.insert(sheet.plot.layers.end(), torsion.layers.begin(), torsion.layers.end());
  const std::string count = counted(extrema, "curvature extremum", "curvature extrema");
  return sheet.svg(name, shows_cubic ? fmt::format("The same points under a cubic spline (orange comb, {} "
                                                   "curvature extrema) and under Fairloft (blue comb, {})",
                                                   cubic_extrema, extrema)
                                     : count + " (orange), inflections (green)");
}

}  // namespace fairloft
