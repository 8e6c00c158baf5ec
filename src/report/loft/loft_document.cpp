#include "report/loft/loft_document.h"

#include <fmt/core.h>

#include "curve/contour.h"
#include "geometry/polygon.h"
#include "geometry/surface.h"
#include "report/geometry_formats.h"
#include "surface/quality.h"

namespace fairloft {

std::vector<Format<LoftDocument>> LoftDocument::formats() {
  std::vector<Format<LoftDocument>> result = geometry_formats<LoftDocument>();
  result.push_back({"stl", [](const LoftDocument& d) {
                      return stl_of(d.model(), mesh_tolerance(d.loft, d.given_tolerance));
                    }});
  return result;
}

CadModel LoftDocument::model() const {
  CadModel result{.name = name, .loft = &loft};
  for (const double v : loft.stations) {
    for (const Spline3& piece : drawn_section(loft, v)) result.curves.push_back(to_curve(piece));
  }
  return result;
}

PointSeries LoftDocument::series() const {
  PointSeries result{.title = name, .sections = {}, .unit = unit(), .structure = {.straight = is_ruled}};
  add_traced_sections(result, loft, tolerance());
  return result;
}

size_t LoftDocument::control_points() const {
  size_t count = 0;
  for (const BSplineSurface& face : loft.faces) count += face.poles.size() * face.poles.front().size();
  for (const std::optional<Cap>& cap : loft.caps)
    count += cap ? cap->surface.poles.size() * cap->surface.poles.front().size() : 0;
  return count;
}

double LoftDocument::cap_gap() const {
  return std::max(loft.caps[0] ? loft.caps[0]->gap : 0, loft.caps[1] ? loft.caps[1]->gap : 0);
}

std::string LoftDocument::structure() const {
  std::string text;
  if (!loft.creases.empty()) {
    std::vector<size_t> most;
    size_t richest = 0;
    for (size_t j = 0; j < loft.sources.size(); ++j) {
      std::vector<size_t> points;
      for (const std::vector<std::optional<size_t>>& crease : loft.creases) {
        if (const std::optional<size_t> point = crease[j]) points.push_back(*point);
      }
      if (points.size() > most.size()) std::tie(most, richest) = std::pair(points, loft.sources[j]);
    }
    std::ranges::sort(most);
    text += "  " + counted(loft.creases.size(), "crease");
    text += most.empty() ? "\n" : fmt::format(", through {} of section {}\n", name_points(most), richest + 1);
  }
  if (!loft.kinks.empty())
    text +=
        fmt::format("  {}, at {}\n", counted(loft.kinks.size(), "kink"), name_points(loft.kinks, "section"));
  return text;
}

std::string LoftDocument::summary() const {
  const int caps = (has_cap(loft, 0) ? 1 : 0) + (has_cap(loft, 1) ? 1 : 0);
  std::string text = heading();
  text += loft.solid ? fmt::format("Solid of {:.6g} mm3", loft.volume) : "Surface";
  text +=
      fmt::format(" through {} {} sections: {}{}, {}\n", loft.stations.size(),
                  loft.closed ? "closed" : "open", counted(loft.faces.size(), "face"),
                  caps > 0 ? " and " + counted(caps, "cap") : "", counted(control_points(), "control point"));
  text += structure();
  text += fmt::format(
      "  curvature extrema: {:.1f} on a section and {:.1f} on a line along the span, on average{}\n",
      loft.section_extrema / static_cast<double>(loft.stations.size()), loft.span_extrema,
      loft.sections_kept_fair ? "" : "; faired one by one, some sections may have fewer");
  text += fmt::format("  visible waves, between the sections too: {:.1f} across and {:.1f} along the span\n",
                      loft.section_waves, loft.span_waves);
  if (cap_gap() > 0)
    text += fmt::format("  the curved caps meet the faces within {}\n", length_text(cap_gap()));
  if (loft.guide_distance > 0)
    text += fmt::format("  greatest distance to a guide's point {}\n", length_text(loft.guide_distance));
  return text + fmt::format("  greatest distance {}, at point {} of section {}; {}\n",
                            length_text(loft.max_distance), loft.farthest_point + 1,
                            loft.farthest_section + 1,
                            loft.self_intersects ? "it runs into itself" : "no self-intersection found");
}

std::vector<std::string> LoftDocument::warnings() const {
  std::vector<std::string> result = with_input_notes(loft.notes);
  result.insert(result.end(), loft.doubts.begin(), loft.doubts.end());
  if (!loft.within_tolerance) {
    result.push_back(
        fmt::format("section {}: {}", loft.farthest_section + 1,
                    miss_text(sections[loft.farthest_section], loft.farthest_point, loft.max_distance)));
  }
  return result;
}

}  // namespace fairloft
