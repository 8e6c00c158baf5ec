#include "report/sheet.h"

#include <fmt/core.h>

#include "curve/extrema.h"
#include "curve/profile.h"
#include "geometry/plane.h"
#include "geometry/surface.h"
#include "geometry/trace.h"
#include "report/plot.h"
#include "report/summary.h"

namespace fairloft {
namespace {

constexpr Point2 kPage{1100, 900};
constexpr Bounds kDrawing{{30, 70}, {1070, 540}};
constexpr Bounds kPlot{{80, 580}, {1070, 850}};

/// Lines and marks in a view of space, gathered before the scale is known.
class Drawing {
 public:
  explicit Drawing(const Plane& view) : view_(view) {}

  void add(const std::vector<Point3>& points, std::string_view style) {
    Item& item = items_.emplace_back(Item{{}, style});
    for (const Point3 point : points) bounds_.include(item.points.emplace_back(view_.flat(point)));
  }

  void draw(Svg& svg) const {
    const Viewport view = Viewport::undistorted(bounds_, kDrawing);
    for (const auto& [points, style] : items_) {
      if (style == "comb") {
        svg.segments(points, view, style);
      } else if (style == "curve" || style == "graph" || style == "mesh") {
        svg.polyline(points, view, style);
      } else {
        for (const Point2 point : points) svg.dot(view(point), style == "point" ? 2 : 3.5, style);
      }
    }
  }

 private:
  struct Item {
    std::vector<Point2> points;
    std::string_view style;
  };

  Plane view_;
  std::vector<Item> items_;
  Bounds bounds_;
};

/// Curvature along the length, gathered before the scale is known.
class CurvaturePlot {
 public:
  void add(const std::vector<Station>& stations, const std::vector<double>& curvatures, double start,
           double stretch) {
    std::vector<Point2>& graph = graphs_.emplace_back();
    for (size_t i = 0; i < stations.size(); ++i)
      bounds_.include(graph.emplace_back(Point2{start + stretch * stations[i].along, curvatures[i]}));
  }

  /// At a station of the graph added last.
  void mark(int station, std::string_view style) { marks_.emplace_back(graphs_.back()[station], style); }

  void draw(Svg& svg, double length, std::string_view x_label) const {
    Plot plot(svg, bounds_, 1 / length, kPlot, x_label, "curvature, 1/mm");
    for (const std::vector<Point2>& graph : graphs_) plot.graph(graph);
    for (const auto& [point, style] : marks_) plot.mark(point, style);
  }

 private:
  std::vector<std::vector<Point2>> graphs_;
  std::vector<std::pair<Point2, std::string_view>> marks_;
  Bounds bounds_;
};

std::vector<Point3> positions_of(const std::vector<Station>& stations) {
  std::vector<Point3> positions;
  positions.reserve(stations.size());
  for (const Station& station : stations) positions.push_back(station.position);
  return positions;
}

/// The teeth grow with the logarithm of curvature, or a nose would leave none to see on the flanks.
void add_comb(Drawing& drawing, const std::vector<Station>& stations, double length) {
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
  drawing.add(teeth, "comb");
  drawing.add(tips, "graph");
}

void add_curve(Drawing& drawing, CurvaturePlot& plot, const CurveDocument::Entry& entry) {
  const FairCurve& curve = entry.curve;
  const bool cyclic = curve.closed && curve.corners.empty();
  double start = 0;
  for (const BSplineCurve& piece : curve.pieces) {
    const std::vector<Station> stations = trace(to_spline(piece), CurvatureProfile::kSamplesPerSpan);
    const std::vector<double> curvatures = curvatures_of(stations, curve.normal);
    add_comb(drawing, stations, curve.length);
    drawing.add(positions_of(stations), "curve");
    plot.add(stations, curvatures, start, 1);
    start += stations.back().along;
    const auto mark = [&](int i, std::string_view style) {
      drawing.add({stations[i].position}, style);
      plot.mark(i, style);
    };
    for (const Extremum& extremum : find_extrema(curvatures, 1 / stations.back().along, cyclic)) {
      if (cyclic || (extremum.index > 0 && extremum.index + 1 < count_of(stations)))
        mark(extremum.index, "extremum");
    }
    for (const int i : find_sign_changes(curvatures, 1 / stations.back().along, cyclic))
      mark(i, "inflection");
  }
  constexpr size_t kMostDots = 2000;
  if (entry.given.points.size() <= kMostDots) drawing.add(entry.given.points, "point");
  for (const size_t corner : curve.corners) {
    if (corner < entry.given.points.size()) drawing.add({entry.given.points[corner]}, "corner");
  }
}

Svg page(const std::string& title, const std::string& subtitle) {
  Svg svg(kPage, title);
  svg.text({30, 30}, title, "title");
  svg.text({30, 52}, subtitle, "");
  return svg;
}

}  // namespace

std::string svg_of(const CurveDocument& document) {
  Drawing drawing(plane_with_normal({}, document.entries.front().curve.normal));
  CurvaturePlot plot;
  FairCurve all;
  for (const CurveDocument::Entry& entry : document.entries) {
    add_curve(drawing, plot, entry);
    all.length = std::max(all.length, entry.curve.length);
    all.max_distance = std::max(all.max_distance, entry.curve.max_distance);
    all.curvature_extrema += entry.curve.curvature_extrema;
    all.inflections += entry.curve.inflections;
  }
  Svg svg = page(document.name,
                 fmt::format("{} (orange), {} (green), greatest distance to a point {:.3g} mm",
                             counted(all.curvature_extrema, "curvature extremum", "curvature extrema"),
                             counted(all.inflections, "inflection"), all.max_distance));
  drawing.draw(svg);
  plot.draw(svg, all.length, "length along the curve, mm");
  return svg.finished();
}

std::string svg_of(const LoftDocument& document) {
  constexpr int kStationsPerSpan = 8;
  constexpr int kLinesPerFace = 8;
  const Loft& loft = document.loft;
  const std::vector<IsoLines> faces(loft.faces.begin(), loft.faces.end());
  std::vector<Point3> poles;
  for (const BSplineSurface& face : loft.faces) {
    for (const std::vector<Point3>& row : face.poles) poles.insert(poles.end(), row.begin(), row.end());
  }
  const Spread spread = spread_of(poles);
  const Point3 sight = unit(spread.axes[2] + 0.5 * spread.axes[1] + 0.6 * spread.axes[0]);
  const Point3 right = unit(spread.axes[0] - dot(spread.axes[0], sight) * sight);
  Drawing drawing({spread.centre, right, cross(sight, right)});
  for (const IsoLines& face : faces) {
    for (const double u : even_breaks(face.basis_u().start(), face.basis_u().end(),
                                      face.basis_u().degree() > 1 ? kLinesPerFace : 1)) {
      drawing.add(positions_of(trace(face.at_u(u), 2 * kStationsPerSpan)), "mesh");
    }
  }
  CurvaturePlot plot;
  double longest = 0;
  for (const double v : loft.stations) {
    std::vector<std::vector<Station>> pieces;
    double length = 0;
    for (const IsoLines& face : faces)
      length += pieces.emplace_back(trace(face.at_v(v), kStationsPerSpan)).back().along;
    double start = 0;
    for (const std::vector<Station>& stations : pieces) {
      drawing.add(positions_of(stations), "curve");
      plot.add(stations, curvatures_of(stations, {}), 100 * start / length, 100 / length);
      start += stations.back().along;
    }
    longest = std::max(longest, length);
  }
  Svg svg = page(document.name, fmt::format("{}, greatest distance to a point {:.3g} mm",
                                            counted(loft.stations.size(), "section"), loft.max_distance));
  drawing.draw(svg);
  plot.draw(svg, longest, "length along each section, %");
  return svg.finished();
}

}  // namespace fairloft
