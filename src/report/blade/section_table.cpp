#include "report/blade/section_table.h"

#include <fmt/core.h>

namespace fairloft {

std::vector<SectionFigure> figures_of(const SectionShape& shape, const SectionShape& first) {
  return {{"chord", "chord, mm", shape.chord},
          {"stagger", "stagger, deg", shape.stagger / kDegree},
          {"twist", "twist, deg", std::remainder(shape.stagger - first.stagger, kPi) / kDegree},
          {"max_thickness", "thickness, mm", shape.thickness},
          {"max_camber", "camber, mm", shape.camber},
          {"leading_edge_radius", "LE radius, mm", shape.edge_radii[0]},
          {"trailing_edge_radius", "TE radius, mm", shape.edge_radii[1]},
          {"throat", "throat, mm", shape.throat},
          {"pitch", "pitch, mm", shape.pitch},
          {"leading_edge_thickness", "LE thickness, mm", shape.edge_thicknesses[0]},
          {"trailing_edge_thickness", "TE thickness, mm", shape.edge_thicknesses[1]},
          {"max_thickness_place", "thickest at, chords", shape.thickness_place},
          {"max_camber_place", "most camber at, chords", shape.camber_place}};
}

std::string section_table(const std::vector<std::optional<SectionShape>>& shapes) {
  std::string head = "  section";
  std::string rows;
  const SectionShape* first = nullptr;
  for (size_t j = 0; j < shapes.size(); ++j) {
    const std::optional<SectionShape>& shape = shapes[j];
    if (!shape) continue;
    if (first == nullptr) first = &*shape;
    std::vector<SectionFigure> figures = figures_of(*shape, *first);
    figures.resize(first->throat ? 8 : 7);
    rows += fmt::format("  {:7}", j + 1);
    for (const auto& [key, heading, value] : figures) {
      if (first == &*shape) head += fmt::format("  {}", heading);
      rows += fmt::format("  {:>{}}", value ? fmt::format("{:.3f}", *value) : "-", heading.size());
    }
    rows += "\n";
  }
  return rows.empty() ? "" : head + "\n" + rows;
}

}  // namespace fairloft
