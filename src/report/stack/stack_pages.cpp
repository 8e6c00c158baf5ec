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
  for (size_t k = 0; k < more.lines.size(); ++k) {
    std::vector<std::vector<Point3>>& lines = scene.lines[k].polylines;
    lines.insert(lines.end(), more.lines[k].polylines.begin(), more.lines[k].polylines.end());
  }
}

void add_hub(Scene& scene, const Propeller& propeller) {
  const auto [front, back] = propeller.hub_length;
  const std::array<Point2, 4> outline{
      {{front, 0}, {front, propeller.hub_radius}, {back, propeller.hub_radius}, {back, 0}}};
  SurfaceScene hub;
  for (size_t i = 1; i < outline.size(); ++i)
    hub.add_revolved({outline.at(i - 1), outline.at(i)}, {}, 2 * kPi / propeller.blades);
  merge_scene(scene, hub.finished());
  scene.copies = propeller.blades;
  scene.front = kAxes[2];
}

}  // namespace

Sheet StackDocument::sheet() const {
  constexpr int kStationsPerSpan = 16;
  constexpr int kLinesPerFace = 8;
  std::vector<Point3> points;
  const std::vector<std::vector<Point3>> sections = all_placed();
  for (const std::vector<Point3>& section : sections)
    points.insert(points.end(), section.begin(), section.end());
  Sheet sheet(oblique_view(points));
  for (const Part& part : parts) {
    for (const BSplineSurface& face : part.lofted.loft.faces) {
      const IsoLines lines(face);
      const Basis& basis = lines.basis_u();
      for (const double u : even_breaks(basis.start(), basis.end(), basis.degree() > 1 ? kLinesPerFace : 1))
        sheet.line(trace(lines.at_u(u), kStationsPerSpan), "mesh");
    }

    sheet.plot.line(part.chords, "graph");
  }
  for (const std::vector<Point3>& section : sections) sheet.line(section, "curve");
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
  if (propeller && page.scene) add_hub(*page.scene, *propeller);
  const Sheet own = sheet();
  page.figures = {own.drawing, own.plot, parts.front().lofted.sheet().plot};
  return page.html();
}

}  // namespace fairloft
