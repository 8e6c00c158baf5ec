#include <fmt/core.h>

#include "io/settings/machine_file.h"
#include "report/figure/sheet.h"
#include "report/machine/machine_documents.h"

namespace fairloft {
namespace {

/// The fair walls, and the blades' sections from hub to shroud.
MachineSpec resampled_spec(const Machine& machine) {
  constexpr int kWallSides = 300;
  MachineSpec spec = machine.spec;
  spec.structures.clear();
  for (const auto& [line, wall] :
       {std::pair(&spec.hub, &machine.hub), std::pair(&spec.shroud, &machine.shroud)}) {
    const Interval bladed = machine.bladed_range(*wall).widened(0.1);
    *line = wall->polyline(std::min(wall->given_range().low, bladed.low),
                           std::max(wall->given_range().high, bladed.high), kWallSides);
  }
  const int spans = std::clamp(count_of(machine.spec.blades.front()) - 1, 6, 20);
  for (size_t k = 0; k < machine.blades.size(); ++k) {
    spec.blades[k].clear();
    for (const double span : even_breaks(0, 1, spans)) {
      std::vector<Point3>& section = spec.blades[k].emplace_back();
      for (const Point2 place : machine.footprint(machine.blades[k], span).loop)
        section.push_back(spec.axis.point(machine.flowpath.at({place.x, span}), place.y));
      section.push_back(section.front());
    }
  }
  return spec;
}

/// A cut-off edge is a face of its own that lies wholly at one end of the blade.
std::vector<CutOffEdges> cut_off_edges(const Machine& machine) {
  std::vector<CutOffEdges> edges;
  for (const Blade& blade : machine.blades) {
    const Footprint print = machine.footprint(blade, 0);
    const double reach = 0.15 * (print.last - print.first);
    CutOffEdges& own = edges.emplace_back();
    for (size_t face = 0; face < blade.face_count(); ++face) {
      Interval places = Interval::empty();
      for (const double u : blade.samples(face, 8)) {
        const Point3 point = blade.at(face, u, machine.root(blade, face, u));
        places.include(machine.flowpath.place_of(machine.spec.axis.meridional(point)).x);
      }
      own.leading = own.leading || places.high < print.first + reach;
      own.trailing = own.trailing || places.low > print.last - reach;
    }
  }
  return edges;
}

}  // namespace

std::vector<Format<ImpellerDocument>> ImpellerDocument::formats() {
  using D = ImpellerDocument;
  using Path = std::filesystem::path;
  return {{"step stp", [](const D& d) { return step_of(d.model()); }},
          {"iges igs", [](const D& d) { return iges_of(d.model()); }},
          {"stl",
           [](const D& d) {
             return stl_of(d.model(),
                           std::max(d.given_tolerance.value_or(2e-4 * d.diameter()), 5e-6 * d.diameter()));
           }},
          {"inf",
           {},
           [](const D& d, const Path& path) {
             return turbogrid_files(resampled_spec(*d.machine), cut_off_edges(*d.machine), path);
           }},
          {"toml", {}, [](const D& d, const Path& path) { return machine_files(d.machine->spec, path); }},
          {"svg", &D::svg},
          {"html htm", &D::html},
          {"json", [](const D& d) { return d.json(true); }}};
}

std::string ImpellerDocument::summary() const {
  const int count = machine->spec.blade_count;
  std::string text =
      heading() + fmt::format("Wheel of {:.6g} mm3 and {:.5g} mm across, with {}{}\n", wheel.volume,
                              diameter(), counted(count, "blade"),
                              wheel.blades.size() > 1
                                  ? " and " + counted(count * (wheel.blades.size() - 1), "splitter")
                                  : "");
  text += fmt::format("  the hub has {:.6g} mm3", wheel.bodies.front().volume());
  for (size_t k = 0; k < wheel.blades.size(); ++k)
    text += fmt::format(", {} {:.6g} mm3", blade_name(k), wheel.blades[k].volume);
  return text +
         fmt::format("\n  greatest distance to a given point {}\n", length_text(machine->max_distance()));
}

Sheet ImpellerDocument::sheet() const {
  Sheet result = meridional_sheet(*machine);
  for (const RevolvedBody& body : wheel.bodies) result.drawing.line(body.profile(), "corridor");
  result.drawing.legend.emplace_back("corridor", "the hub's body");
  return result;
}

}  // namespace fairloft
