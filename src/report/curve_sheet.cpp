#include <fmt/core.h>

#include "curve/extrema.h"
#include "curve/profile.h"
#include "report/curve_document.h"
#include "report/sheet.h"

namespace fairloft {
namespace {

/// The teeth grow with the logarithm of curvature, or a nose would leave none to see on the flanks.
void add_comb(Sheet& sheet, const std::vector<Station>& stations, double length) {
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
  sheet.segments(teeth, "comb");
  sheet.line(tips, "graph");
}

void add_torsion(Sheet& sheet, const std::vector<Station>& stations, double start) {
  std::vector<Point2> graph;
  for (const Station& station : stations) {
    if (norm(station.bend) * stations.back().along > kProminence)
      graph.push_back({start + station.along, station.torsion});
  }
  if (!graph.empty()) sheet.graph(graph, "other");
}

void add_curve(Sheet& sheet, const FairCurve& curve) {
  const bool cyclic = curve.closed && curve.corners.empty();
  double start = 0;
  for (const BSplineCurve& piece : curve.pieces) {
    const std::vector<Station> stations = trace(to_spline(piece), CurvatureProfile::kSamplesPerSpan);
    const std::vector<double> curvatures = curvatures_of(stations, curve.normal);
    std::vector<Point2> graph;
    for (size_t i = 0; i < stations.size(); ++i) graph.push_back({start + stations[i].along, curvatures[i]});
    add_comb(sheet, stations, curve.length);
    sheet.line(stations, "curve");
    sheet.graph(graph, "graph");
    if (norm(curve.normal) == 0) add_torsion(sheet, stations, start);
    start += stations.back().along;
    const auto mark = [&](int i, std::string_view style) {
      sheet.dots({stations[i].position}, style);
      sheet.mark(graph[i], style);
    };
    for (const Extremum& extremum : find_extrema(curvatures, 1 / stations.back().along, cyclic)) {
      if (cyclic || (extremum.index > 0 && extremum.index + 1 < count_of(stations)))
        mark(extremum.index, "extremum");
    }
    for (const int i : find_sign_changes(curvatures, 1 / stations.back().along, cyclic))
      mark(i, "inflection");
  }
}

void add_rendition(Sheet& sheet, const Rendition& rendition) {
  std::vector<Point3> joints = rendition.points;
  std::vector<Point2> graph;
  const auto along = [&] { return graph.empty() ? 0 : graph.back().x; };
  for (const Arc& arc : rendition.arcs) {
    joints.push_back(rendition.plane.lifted(arc.start));
    graph.insert(graph.end(), {{along(), arc.curvature}, {along() + arc.length, arc.curvature}});
  }
  for (const BSplineCurve& piece : rendition.beziers) {
    for (size_t i = 0; i < piece.poles.size(); i += 2) joints.push_back(piece.poles[i]);
    const std::vector<Station> stations = trace(to_spline(piece), CurvatureProfile::kSamplesPerSpan);
    const std::vector<double> curvatures = curvatures_of(stations, rendition.plane.normal());
    const double start = along();
    for (size_t i = 0; i < stations.size(); ++i) graph.push_back({start + stations[i].along, curvatures[i]});
  }
  sheet.dots(joints, "joint");
  if (!graph.empty()) sheet.graph(graph, "other");
}

}  // namespace

std::string CurveDocument::svg() const {
  Sheet sheet(view_of(entries.front().curve()));
  FairCurve all;
  for (const CurveEntry& entry : entries) {
    const FairCurve& curve = entry.curve();
    add_curve(sheet, curve);
    add_rendition(sheet, entry.rendition);
    sheet.dots(entry.given.points, "point");
    for (size_t k = curve.closed ? 0 : 1; k < curve.pieces.size() && !curve.corners.empty(); ++k)
      sheet.dots({curve.pieces[k].poles.front()}, "corner");
    all.length = std::max(all.length, curve.length);
    all.max_distance = std::max(all.max_distance, curve.max_distance);
    all.curvature_extrema += curve.curvature_extrema;
    all.inflections += curve.inflections;
  }
  return sheet.finished(
      {name,
       fmt::format("{} (orange), {} (green), greatest distance to a point {:.3g} mm",
                   counted(all.curvature_extrema, "curvature extremum", "curvature extrema"),
                   counted(all.inflections, "inflection"), all.max_distance),
       "length along the curve, mm",
       norm(entries.front().curve().normal) > 0 ? "curvature, 1/mm"
                                                : "curvature (blue) and torsion (purple), 1/mm"},
      1 / all.length);
}

}  // namespace fairloft
