#include "report/curve/analysis_document.h"
#include "report/figure/sheet.h"

namespace fairloft {
namespace {

std::vector<Point3> polygon_of(const std::vector<Arc>& arcs, const Plane& plane) {
  constexpr double kStep = 0.05;
  std::vector<Point3> points;
  for (const Arc& arc : arcs) {
    const int sides = 1 + static_cast<int>(std::abs(arc.curvature) * arc.length / kStep);
    for (int i = 0; i <= sides; ++i) points.push_back(plane.lifted(arc.point_at(arc.length * i / sides)));
  }
  return points;
}

}  // namespace

Sheet AnalysisDocument::sheet() const {
  Sheet sheet(view_of(entries.front().curve()));
  double least = tolerance();
  for (const CurveEntry& entry : entries) {
    const Plane plane = entry.faired.plane.value_or(Plane{});
    for (const Analysis::Span& span : entry.analysis.spans) {
      const auto from = static_cast<double>(span.from + 1);
      const auto bar = [&](double width, std::string_view style) {
        sheet.plot.line({{from, 0}, {from, width}, {from + 1, width}, {from + 1, 0}}, style);
      };
      const char* style = span.corridor.bound == Bound::kConvex ? "convex" : "corridor";
      sheet.line(polygon_of(outline_of(span.corridor, point_tolerance), plane), style);
      sheet.segments(edges_of(span.tetrahedron), "graph");
      bar(span.corridor.width, style);
      if (span.corridor.width > 0) least = std::min(least, span.corridor.width);
      if (!span.band) continue;
      for (const std::array<Arc, 2>& pair : {span.band->first, span.band->second})
        sheet.line(polygon_of({pair.begin(), pair.end()}, plane), "other");
      bar(span.band->width, "other");
    }
    for (const BSplineCurve& piece : entry.curve().pieces) sheet.line(trace(to_spline(piece), 12), "mesh");
    sheet.dots(entry.given.points, "point");
    for (const Analysis::Extremum& extremum : entry.analysis.forced_extrema)
      sheet.dots({entry.given.points[extremum.point]}, "extremum");
    for (const Suspect& suspect : entry.analysis.suspects)
      sheet.dots({entry.given.points[suspect.point]}, "corner");
  }
  sheet.drawing.title =
      "Corridor (blue), convex bound (yellow), band of the fair curve's tangents (purple), forced extrema "
      "(orange), suspect points (black)";
  sheet.plot = {
      "Width of the corridor", "point number", "width, mm", std::max(least, tolerance() / 100), false, false,
      sheet.plot.layers};
  return sheet;
}

}  // namespace fairloft
