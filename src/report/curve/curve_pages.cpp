#include <fmt/core.h>

#include "geometry/polyline.h"
#include "report/curve/analysis_document.h"
#include "report/curve/design_document.h"
#include "report/curve/tolerance_trade.h"
#include "report/page/page.h"

namespace fairloft {
namespace {

std::vector<Point2> points_on(const std::vector<Arc>& border) { return resampled(points_along(border), 12); }

/// Widens the corridor about its own middle until it shows. Returns the factor.
double add_corridor(Sheet& sheet, const std::vector<CurveEntry>& entries) {
  constexpr size_t kMostSpans = 3000;
  const auto is_shown = [](const Analysis::Span& span) {
    return span.corridor.bound == Bound::kSpiral && span.corridor.width > 0;
  };
  double factor = HUGE_VAL;
  for (const CurveEntry& entry : entries) {
    for (const Analysis::Span& span : entry.analysis.spans) {
      if (is_shown(span)) factor = std::min(factor, 0.012 * entry.curve().length / span.corridor.width);
    }
  }
  factor = std::isfinite(factor) ? std::max(1.0, std::pow(10, std::floor(std::log10(factor) + 0.3))) : 1;
  for (const CurveEntry& entry : entries) {
    for (const Analysis::Span& span : entry.analysis.spans) {
      if (!is_shown(span) || entry.analysis.spans.size() > kMostSpans) continue;
      const std::vector<Point2> left = points_on(span.corridor.left);
      const std::vector<Point2> right = points_on(span.corridor.right);
      std::vector<Point3> outline(2 * left.size());
      for (size_t i = 0; i < left.size(); ++i) {
        const Plane plane = entry.faired.plane.value_or(Plane{});
        outline[i] = plane.lifted(mix(right[i], left[i], (1 + factor) / 2));
        outline[outline.size() - 1 - i] = plane.lifted(mix(right[i], left[i], (1 - factor) / 2));
      }
      sheet.line(outline, "corridor");
    }
  }
  return factor;
}

Figure distance_figure(const CurveDocument& document) {
  constexpr size_t kMostPoints = 5000;
  Figure figure{"Distance from each point to the curve", "length along the curve, mm", "distance, mm"};
  std::vector<Point2> dots;
  double start = 0;
  for (const CurveEntry& entry : document.entries) {
    for (const FairedPiece<Point3>& piece : entry.faired.pieces) {
      for (size_t i = 0; i < piece.vertices.size(); ++i) {
        for (int k = 0; k < 4 && i > 0; ++k) {
          const auto at = [&](int step) {
            return piece.spline.at(mix(piece.feet[i - 1], piece.feet[i], step / 4.0));
          };
          start += norm(at(k + 1) - at(k));
        }
        const Point3 point = entry.faired.contour.vertices[piece.vertices[i]].position;
        if (i % (piece.vertices.size() / kMostPoints + 1) == 0)
          dots.push_back({start, norm(piece.spline.at(project(piece.spline, point, piece.feet[i])) - point)});
      }
    }
  }
  if (dots.empty()) return figure;
  figure.line({{0, document.point_tolerance}, {start, document.point_tolerance}}, "limit");
  figure.line({{0, 0}, {start, 0}}, "axis");
  figure.dots(dots, "point");
  figure.link_by_x();
  figure.legend = {{"limit", "point tolerance"}};
  return figure;
}

void add_curve_figures(Page& page, const CurveDocument& document, bool has_points) {
  auto [sheet, torsion, extrema, cubic_extrema] =
      document.figures(has_points ? CurveDocument::CubicPlace::kOver : CurveDocument::CubicPlace::kNone);
  const double factor = has_points ? add_corridor(sheet, document.entries) : 1;
  sheet.drawing.title = "The curve and its curvature comb";
  sheet.drawing.legend = {{"cubic", fmt::format("ordinary cubic spline: {} curvature extrema, against our {}",
                                                cubic_extrema, extrema)},
                          {"point", "points"},
                          {"comb", "comb"},
                          {"extremum", "curvature extrema"},
                          {"inflection", "inflections"},
                          {"corner", "corners"},
                          {"joint", "joints"},
                          {"corridor", "corridor where curvature is monotone" +
                                           (factor > 1 ? fmt::format(", {:g} times as wide", factor) : "")}};
  sheet.plot.legend = {{"other", "as written"}};
  if (!document.shows_cubic) page.hidden = {"cubic"};
  page.figures.insert(page.figures.end(), {sheet.drawing, sheet.plot, torsion});
  if (has_points)
    page.figures.insert(page.figures.end(), {distance_figure(document), tolerance_figure(document)});
}

}  // namespace

std::string CurveDocument::html() const {
  Page page =
      page_of(*this, "Fair curve",
              fmt::format("The curve with the fewest curvature extrema that passes within {} of each point.",
                          length_text(point_tolerance)));
  page.tiles = {{"curvature_extrema", "curvature extrema"},
                {"inflections", "inflections"},
                {"max_distance", "greatest distance to a point", "mm"}};
  if (norm(entries.front().curve().normal) == 0) page.tiles[1] = {"torsion_extrema", "torsion extrema"};
  if (entries.front().rendition.form != Form::kBSpline) {
    page.asked += fmt::format(" What is written may lie {} from it.", length_text(tolerance()));
    page.tiles.push_back({"contour_error", "contour error", "mm"});
  }
  add_curve_figures(page, *this, !inputs.empty());
  return page.html();
}

std::string AnalysisDocument::html() const {
  Page page = page_of(*this, "Analysis",
                      fmt::format("What points that are right within {} allow, and where more are needed to "
                                  "pin the original within {}.",
                                  length_text(point_tolerance), length_text(tolerance())));
  page.tiles = {{"curves/0/curvature_extrema", "extrema of the fair curve"},
                {"curves/0/corridor", "widest corridor", "mm"}};
  const Sheet own = sheet();
  page.figures = {own.drawing, own.plot};
  add_curve_figures(page, *this, true);
  return page.html();
}

std::string DesignDocument::html() const {
  Page page = page_of(*this, "Design curves",
                      "The curves that the file defines, and the sections round those with a thickness.");
  page.tiles = {{"curvature_extrema", "curvature extrema"}, {"inflections", "inflections"}};
  add_curve_figures(page, *this, false);
  return page.html();
}

}  // namespace fairloft
