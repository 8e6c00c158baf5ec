#include "geometry/polygon.h"
#include "geometry/polyline.h"
#include "geometry/surface.h"
#include "report/figure/sheet.h"
#include "report/loft/loft_document.h"
#include "surface/quality.h"

namespace fairloft {
namespace {

std::vector<Point3> poles_of(const Loft& loft) {
  std::vector<Point3> poles;
  for (const BSplineSurface& face : loft.faces) {
    for (const std::vector<Point3>& row : face.poles) poles.insert(poles.end(), row.begin(), row.end());
  }
  return poles;
}

}  // namespace

std::vector<std::vector<Point3>> LoftDocument::folds() const {
  const double size = extent(poles_of(loft));
  std::vector<std::vector<Point3>> lines;
  const auto add = [&](const std::vector<Spline3>& pieces) {
    lines.push_back(polyline_of(pieces, 1e-4 * size, size / 60));
  };
  for (size_t k = loft.closed ? 0 : 1; k < loft.faces.size(); ++k) {
    const BSplineSurface& face = loft.faces[k];
    const BSplineSurface& before = loft.faces[(k + loft.faces.size() - 1) % loft.faces.size()];
    const auto folds_at = [&](double v) {
      return norm(fairloft::unit(evaluate(face, face.knots_u.front(), v, 1)) -
                  fairloft::unit(evaluate(before, before.knots_u.back(), v, 1))) > kDegree;
    };
    if (std::ranges::any_of(loft.stations, folds_at)) add({IsoLines(face).at_u(face.knots_u.front())});
  }
  for (size_t j = 0; j < loft.sources.size(); ++j) {
    if (std::ranges::count(loft.kinks, loft.sources[j]) > 0) add(drawn_section(loft, loft.stations[j]));
  }
  return lines;
}

Sheet LoftDocument::sheet() const {
  constexpr int kStationsPerSpan = 8;
  constexpr int kLinesPerFace = 8;
  const std::vector<IsoLines> faces(loft.faces.begin(), loft.faces.end());
  Sheet sheet(oblique_view(poles_of(loft)));
  for (const IsoLines& face : faces) {
    const Basis& basis = face.basis_u();
    for (const double u : even_breaks(basis.start(), basis.end(), basis.degree() > 1 ? kLinesPerFace : 1))
      sheet.line(trace(face.at_u(u), 2 * kStationsPerSpan), "mesh");
  }
  double longest = 0;
  for (const double v : loft.stations) {
    std::vector<std::vector<Station>> pieces;
    double length = 0;
    for (const Spline3& piece : drawn_section(loft, v))
      length += pieces.emplace_back(trace(piece, kStationsPerSpan)).back().along;
    double start = 0;
    for (const std::vector<Station>& stations : pieces) {
      std::vector<Point2> graph;
      for (const Station& station : stations)
        graph.push_back({100 * (start + station.along) / length, norm(station.bend)});
      sheet.line(stations, "curve");
      sheet.plot.line(graph, "graph");
      start += stations.back().along;
    }
    longest = std::max(longest, length);
  }
  sheet.drawing.title = "The sections, and lines along the span";
  sheet.plot = {"Curvature of each section",
                "length along each section, %",
                "curvature, 1/mm",
                1 / longest,
                false,
                false,
                sheet.plot.layers};
  return sheet;
}

}  // namespace fairloft
