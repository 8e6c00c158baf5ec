#include "report/curve/analysis_document.h"

#include <fmt/core.h>

#include "io/write/dxf.h"

namespace fairloft {
namespace {

std::string radius_text(double curvature) {
  return std::abs(curvature) < 1e-12
             ? "straight"
             : fmt::format("{:.5g} {}", 1 / std::abs(curvature), curvature > 0 ? "L" : "R");
}

std::string radii_text(Interval curvatures) {
  if (curvatures.low < 0 && curvatures.high > 0) return "either way";
  const auto [least, most] = std::minmax({std::abs(curvatures.low), std::abs(curvatures.high)});
  return fmt::format("{:.4g} to {:.4g}", 1 / most, 1 / least);
}

std::string width_text(const AnalysisDocument& document, const Analysis::Span& span) {
  return span.corridor.is_bounded()
             ? fmt::format("{:#.4g}{}", span.corridor.width, document.needs_point(span) ? "*" : " ")
             : "- ";
}

std::string bound_text(const Analysis::Span& span) {
  const auto [bound, cause] = name_of(span.corridor.bound);
  return *cause == 0 ? bound : fmt::format("{}: {}", bound, cause);
}

std::string table_text(const AnalysisDocument& document, const Analysis& analysis) {
  constexpr auto kRow = "{:>7} {:>12} {:>20} {:>10} {:>10} {:<20} {:>10}\n";
  std::string text =
      fmt::format(kRow, "point", "radius", "feasible radius", "chord", "corridor", "bound", "band");
  for (size_t i = 0; i < analysis.points.size(); ++i) {
    const Analysis::Point& point = analysis.points[i];
    const Analysis::Span* span = i < analysis.spans.size() ? &analysis.spans[i] : nullptr;
    std::array<std::string, 4> cells{"", "", "", ""};
    if (span != nullptr) {
      cells = {fmt::format("{:.5g}", span->chord), width_text(document, *span), bound_text(*span),
               span->band ? fmt::format("{:.3g}", span->band->width) : "-"};
    }
    text += fmt::format(kRow, point.point + 1, point.curvature ? radius_text(*point.curvature) : "-",
                        point.feasible_curvature ? radii_text(*point.feasible_curvature) : "-", cells[0],
                        cells[1], cells[2], cells[3]);
  }
  return text +
         "  Lengths are in mm, and each span runs to the next point. L and R turn left and right. "
         "The feasible radius\n  and the band hold for the fair curve's tangents: they bound the contour "
         "error, not the original.\n";
}

std::string space_table_text(const AnalysisDocument& document, const Analysis& analysis) {
  constexpr auto kRow = "{:>7} {:>12} {:>10} {:>12} {:>10} {}\n";
  std::string text = fmt::format(kRow, "point", "radius", "chord", "torsion", "corridor", "bound");
  for (size_t i = 0; i < analysis.spans.size(); ++i) {
    const Analysis::Span& span = analysis.spans[i];
    const std::optional<double> curvature = analysis.points[i].curvature;
    text += fmt::format(kRow, span.from + 1, curvature ? fmt::format("{:.5g}", 1 / *curvature) : "-",
                        fmt::format("{:.5g}", span.chord),
                        span.torsion ? fmt::format("{:.4g}", *span.torsion) : "-", width_text(document, span),
                        bound_text(span));
  }
  return text + "  Lengths are in mm, torsion is in 1/mm, and each span runs to the next point.\n";
}

std::string findings_text(const AnalysisDocument& document, const CurveEntry& entry) {
  const Analysis& analysis = entry.analysis;
  std::string text;
  for (const Analysis::Run& run : analysis.runs) {
    text += fmt::format("  from point {} to {}, curvature {}\n", run.from + 1, run.to + 1,
                        std::array{"falls", "may be constant", "rises"}.at(run.trend + 1));
  }
  for (const auto& [from, to] : analysis.forced_inflections)
    text += fmt::format("  between points {} and {}, curvature changes its sign\n", from + 1, to + 1);
  for (const Analysis::Run& run : analysis.hands) {
    text += fmt::format("  from point {} to {}, torsion is {}\n", run.from + 1, run.to + 1,
                        std::array{"left-handed", "of no sure hand", "right-handed"}.at(run.trend + 1));
  }
  if (entry.faired.plane)
    text += fmt::format("  the points force at least {} and {}; the fair curve has {} and {}\n",
                        counted(analysis.forced_extrema.size(), "extremum", "extrema"),
                        counted(analysis.forced_inflections.size(), "inflection"),
                        entry.curve().curvature_extrema, entry.curve().inflections);
  text += corridor_text(document, analysis);
  const size_t needy = std::ranges::count_if(
      analysis.spans, [&](const Analysis::Span& span) { return document.needs_point(span); });
  if (2 * document.point_tolerance >= document.tolerance()) {
    text += fmt::format(
        "  no number of points this exact reaches {}: the corridor is never narrower than twice the point "
        "tolerance\n",
        document.length_text(document.tolerance()));
  } else {
    text += fmt::format("  to reach {}, measure another point on {}{}\n",
                        document.length_text(document.tolerance()), counted(needy, "span"),
                        needy > 0 ? " (*)" : "");
  }
  for (const Suspect& suspect : analysis.suspects) {
    text += fmt::format(
        "  point {} (line {}) looks mistyped: it lies {} off its neighbours' course, and costs {} extrema\n",
        suspect.point + 1, entry.given.lines[suspect.point], document.length_text(suspect.offset),
        suspect.extrema);
  }
  return text;
}

}  // namespace

std::vector<Format<AnalysisDocument>> AnalysisDocument::formats() {
  return {{"svg", &AnalysisDocument::svg},
          {"html htm", &AnalysisDocument::html},
          {"dxf", &AnalysisDocument::dxf},
          {"json", [](const AnalysisDocument& d) { return d.json(true); }}};
}

std::string AnalysisDocument::summary() const {
  std::string text = heading();
  for (size_t j = 0; j < entries.size(); ++j) {
    const FairCurve& curve = entries[j].curve();
    text +=
        fmt::format("{}{}, {}\n", entries.size() > 1 ? fmt::format("Section {}: ", j + 1) : "",
                    curve.closed ? "Closed" : "Open",
                    curve.corners.empty() ? "no corners" : "with a corner at " + name_points(curve.corners));
    constexpr size_t kMostRows = 300;
    const auto table = entries[j].faired.plane ? table_text : space_table_text;
    text += entries[j].analysis.points.size() > kMostRows
                ? "  The table of points and spans is long; --json has it.\n"
                : table(*this, entries[j].analysis);
    text += findings_text(*this, entries[j]);
  }
  return text;
}

std::string AnalysisDocument::dxf() const {
  Dxf drawing;
  for (const CurveEntry& entry : entries) {
    for (const Point3 point : entry.given.points) drawing.add(point, "POINTS");
    for (const BSplineCurve& piece : entry.curve().pieces) drawing.add(piece, "CURVE");
    const Plane plane = entry.faired.plane.value_or(Plane{});
    for (const Analysis::Span& span : entry.analysis.spans) {
      const char* layer = span.corridor.bound == Bound::kSpiral ? "CORRIDOR" : "CONVEX_BOUND";
      for (const Arc& arc : outline_of(span.corridor, point_tolerance)) drawing.add(arc, plane, layer);
      const std::vector<Point3> edges = edges_of(span.tetrahedron);
      for (size_t i = 0; i < edges.size(); i += 2) drawing.add(edges[i], edges[i + 1], "CORRIDOR");
      if (!span.band) continue;
      for (const Arc& arc :
           {span.band->first[0], span.band->first[1], span.band->second[0], span.band->second[1]}) {
        if (arc.length > 1e-5 * span.chord) drawing.add(arc, plane, "TANGENT_BAND");
      }
    }
  }
  return drawing.finished();
}

std::pair<const char*, const char*> name_of(Bound bound) {
  constexpr std::array<std::pair<const char*, const char*>, 7> kNames{{{"spiral", ""},
                                                                       {"convex", ""},
                                                                       {"tetrahedron", ""},
                                                                       {"none", "end span"},
                                                                       {"none", "extremum"},
                                                                       {"none", "hand unsure"},
                                                                       {"none", "too vague"}}};
  return kNames.at(static_cast<size_t>(bound));
}

std::vector<Point3> edges_of(const std::vector<Point3>& vertices) {
  std::vector<Point3> ends;
  for (size_t i = 0; i < vertices.size(); ++i) {
    for (size_t k = 0; k < i; ++k) ends.insert(ends.end(), {vertices[k], vertices[i]});
  }
  return ends;
}

std::vector<Arc> outline_of(const SpanCorridor& corridor, double tolerance) {
  std::vector<Arc> border = corridor.right;
  for (auto arc = corridor.left.rbegin(); arc != corridor.left.rend(); ++arc) {
    border.push_back({arc->end(), -1.0 * arc->tangent_at(arc->length), -arc->curvature, arc->length});
  }
  if (tolerance == 0) return border;
  std::vector<Arc> outline;
  for (size_t i = 0; i < border.size(); ++i) {
    const Arc& arc = border[i];
    if (arc.curvature * tolerance > -1) outline.push_back(arc.offset(-tolerance));
    const Point2 tangent = arc.tangent_at(arc.length);
    const double turn = angle_between(tangent, border[(i + 1) % border.size()].tangent);
    // A turn of pi may come out as one of -pi.
    const double corner = turn < -kPi / 2 ? turn + 2 * kPi : turn;
    if (corner > 1e-6)
      outline.push_back(
          {arc.end() - tolerance * left_of(tangent), tangent, 1 / tolerance, corner * tolerance});
  }
  return outline;
}

}  // namespace fairloft
