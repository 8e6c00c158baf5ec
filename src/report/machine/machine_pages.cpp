#include <fmt/core.h>

#include "geometry/polyline.h"
#include "geometry/tessellation.h"
#include "report/machine/machine_documents.h"
#include "report/page/page.h"

namespace fairloft {
namespace {

/// The part of a blade's face or a fillet between its first and its third side.
MeshedFace trimmed_mesh(const Brep::Face& face, double size, bool is_fillet) {
  MeshedFace meshed = tessellated(std::get<BSplineSurface>(face.surface), 1e-4 * size, size / 50);
  const SurfacePatches patches(meshed.surface);
  const Brep::Loop& loop = face.loops.front();
  const Interval range{meshed.surface.knots_v.front(), meshed.surface.knots_v.back()};
  for (size_t i = 0; i < meshed.places.size() && !is_fillet; ++i) {
    Point2& place = meshed.places[i];
    place.y = mix(loop[0].places.at(place.x).y, loop[2].places.at(place.x).y, range.share_of(place.y));
    meshed.mesh.points[i] = patches.jet(place).position;
  }
  return meshed;
}

Scene wheel_scene(const Machine& machine, const Wheel& wheel, double diameter) {
  SurfaceScene surfaces;
  Scene::Lines sections{"Sections", {}};
  for (size_t k = 0; k < wheel.blades.size(); ++k) {
    const TrimmedBlade& blade = wheel.blades[k];
    for (size_t face = 0; face < blade.faces.size(); ++face)
      surfaces.add(trimmed_mesh(blade.faces[face], diameter / 2, face >= blade.root.size()));
    std::vector<Spline3> tip;
    for (const Brep::Side& side : blade.tip) tip.push_back(std::get<Spline3>(side.edge));
    surfaces.add_cap(polyline_of(tip, 5e-5 * diameter, diameter / 200));
    std::ranges::copy(machine.spec.blades[k], std::back_inserter(sections.polylines));
  }
  for (const RevolvedBody& body : wheel.bodies) {
    for (const std::vector<Point2>& line : body.lines())
      surfaces.add_revolved(resampled(line, std::min(count_of(line) - 1, 200)), machine.spec.axis,
                            machine.spec.pitch());
  }
  Scene scene = surfaces.finished();
  std::tie(scene.copies, scene.axis, scene.front) = std::tuple(
      machine.spec.blade_count, machine.spec.axis, -machine.hub.side() * machine.spec.axis.direction());
  scene.lines.push_back(sections);
  return scene;
}

}  // namespace

std::string ImpellerDocument::html() const {
  const MachineSpec& spec = machine->spec;
  Page page = page_of(
      *this, "Impeller",
      fmt::format("One solid within {} of each point, with a tip clearance of {:g} mm, a root fillet of {:g} "
                  "mm and a bore of {:g} mm.",
                  length_text(point_tolerance), spec.tip_clearance, spec.root_fillet, spec.bore_diameter));
  page.tiles = {{"blade_count", "main blades"},
                {"diameter", "diameter", "mm"},
                {"volume", "volume", "mm\u00b3"},
                {"max_distance", "greatest distance to a point", "mm"}};
  page.scene_title = "The wheel";
  page.scene = wheel_scene(*machine, wheel, diameter());
  page.figures = {sheet().drawing};
  return page.html();
}

std::string ChannelDocument::html() const {
  Page page = page_of(*this, "Channel",
                      fmt::format("The passage's area at {} stations{}.", channel.sections.size(),
                                  correction ? ", and a hub that makes it follow a law within 0.5%" : ""));
  page.tiles = {{"areas/0", "inlet", "mm\u00b2"},
                {fmt::format("areas/{}", channel.sections.size() - 1), "outlet", "mm\u00b2"},
                {"throat/area", "throat", "mm\u00b2"},
                {"optimized_throat/area", "throat with the new hub", "mm\u00b2"}};
  const Sheet own = sheet();
  page.figures = {own.drawing, own.plot};
  Page::Table& table = page.tables.emplace_back(
      Page::Table{"Stations", {"station", "along, mm", "area, mm\u00b2", "taken by splitters, mm\u00b2"}});
  if (correction)
    table.headings.insert(table.headings.end(), {"law, mm\u00b2", "new area, mm\u00b2", "hub rise, mm"});
  for (size_t i = 0; i < channel.sections.size(); ++i) {
    const ChannelSection& section = channel.sections[i];
    table.rows.push_back(
        {std::to_string(i + 1), cell_of(section.along), cell_of(section.area), cell_of(section.blocked)});
    if (correction)
      table.rows.back().insert(table.rows.back().end(),
                               {cell_of(correction->law[i]), cell_of(correction->channel.sections[i].area),
                                cell_of(correction->offsets[i])});
  }
  return page.html();
}

}  // namespace fairloft
