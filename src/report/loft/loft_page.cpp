#include <fmt/core.h>

#include "measure/body.h"
#include "report/loft/loft_document.h"
#include "report/loft/plain_loft.h"
#include "report/page/page.h"

#include "surface/waves.h"

namespace fairloft {
namespace {

/// Nothing if the points are so many that it would make the page too heavy to open.
std::optional<Scene> plain_scene(const LoftDocument& document) {
  constexpr size_t kMostPoints = 15000;
  std::vector<std::vector<Point3>> sections;
  size_t most = 0;
  for (const size_t source : document.loft.sources) {
    const std::vector<Point3>& given = document.sections[source].points;
    std::vector<Point3>& points = sections.emplace_back(given);
    for (auto point = given.rbegin(); point != given.rend() && document.mirror; ++point)
      points.push_back(mirrored(*point, plane_with_normal({}, *document.mirror)));
    most = std::max(most, points.size());
  }
  if (most * sections.size() > kMostPoints) return std::nullopt;
  Loft plain;
  plain.faces = plain_loft(document.loft, sections);
  SurfaceScene surfaces;
  for (const MeshedFace& face : meshed_faces(plain, kBodyFineness / 2)) surfaces.add(face);
  Scene scene = surfaces.finished();
  const Waves waves = waves_of(plain.faces);
  scene.name = "A plain cubic loft beside it";
  scene.caption = fmt::format(
      "Left, the fair surface: {:.1f} waves across and {:.1f} along the span. Right, cubic splines through "
      "the same points: {:.1f} and {:.1f}.",
      document.loft.section_waves, document.loft.span_waves, waves.section, waves.span);
  return scene;
}

}  // namespace

std::string LoftDocument::html() const {
  Page page = page_of(
      *this, "Loft",
      fmt::format("The fair surface that passes within {} of each point.", length_text(point_tolerance)));
  page.tiles = {{"sections", "sections"},
                {"section_extrema", "curvature extrema on them"},
                {"section_waves", "visible waves across"},
                {"span_waves", "visible waves along the span"},
                {"max_distance", "greatest distance to a point", "mm"}};
  if (loft.solid) page.tiles.push_back({"volume", "volume", "mm\u00b3"});
  page.scene_title = "The surface";
  Scene& scene = page.scene.emplace(scene_of(loft));
  scene.lines.push_back({"Guides", guides});
  scene.lines.push_back({"Creases and kinks", folds()});
  if (std::optional<Scene> plain = plain_scene(*this)) scene.rivals.push_back(std::move(*plain));
  const Sheet own = sheet();
  page.figures = {own.drawing, own.plot};
  return page.html();
}

}  // namespace fairloft
