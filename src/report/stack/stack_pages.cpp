#include "geometry/surface.h"
#include "report/page/page.h"
#include "report/stack/stack_document.h"
#include "surface/quality.h"

namespace fairloft {
namespace {

/// The colour scales stay those of the first.
void merge_scene(Scene& scene, const Scene& more) {
  scene.mesh.append(more.mesh);
  scene.normals.insert(scene.normals.end(), more.normals.begin(), more.normals.end());
  for (size_t k = 0; k < scene.fields.size(); ++k) {
    std::vector<float>& values = scene.fields[k].values;
    values.insert(values.end(), more.fields[k].values.begin(), more.fields[k].values.end());
  }
  for (size_t k = 0; k < scene.lines.size(); ++k) {
    std::vector<std::vector<Point3>>& lines = scene.lines[k].polylines;
    lines.insert(lines.end(), more.lines[k].polylines.begin(), more.lines[k].polylines.end());
  }
}

}  // namespace

Sheet StackDocument::sheet() const {
  constexpr int kStationsPerSpan = 16;
  constexpr int kLinesPerFace = 8;
  std::vector<Point3> points;
  for (const std::vector<Point3>& section : series().sections)
    points.insert(points.end(), section.begin(), section.end());
  Sheet sheet(oblique_view(points));
  for (const Part& part : parts) {
    for (const BSplineSurface& face : part.lofted.loft.faces) {
      const IsoLines lines(face);
      const Basis& basis = lines.basis_u();
      for (const double u : even_breaks(basis.start(), basis.end(), basis.degree() > 1 ? kLinesPerFace : 1))
        sheet.line(trace(lines.at_u(u), kStationsPerSpan), "mesh");
    }
    for (const std::vector<Point3>& section : part.placed) sheet.line(section, "curve");
    sheet.plot.line(part.chords, "graph");
  }
  sheet.drawing.title = "The placed sections, and lines along the span";
  sheet.plot = {"The chord of each row", "span, mm", "chord, mm", 0, false, false, sheet.plot.layers};
  return sheet;
}

std::string StackDocument::html() const {
  Page page = page_of(*this, "Stack", "The fair surface through the sections that the table places.");
  page.tiles = {{"parts/0/rows", "rows"},
                {"parts/0/section_waves", "visible waves across"},
                {"parts/0/span_waves", "visible waves along the span"},
                {"max_distance", "greatest distance to a point", "mm"}};
  if (volume() > 0) page.tiles.push_back({"volume", "volume", "mm\u00b3"});
  page.scene_title = "The surface";
  for (const Part& part : parts) {
    Scene own = scene_of(part.lofted.loft);
    own.lines.push_back({"Guides", part.lofted.guides});
    own.lines.push_back({"Creases and kinks", part.lofted.folds()});
    if (page.scene) {
      merge_scene(*page.scene, own);
    } else {
      page.scene = std::move(own);
    }
  }
  const Sheet own = sheet();
  page.figures = {own.drawing, own.plot, parts.front().lofted.sheet().plot};
  return page.html();
}

}  // namespace fairloft
