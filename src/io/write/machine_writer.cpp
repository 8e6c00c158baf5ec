#include <fmt/core.h>

#include "io/settings/machine_file.h"
#include "io/text/text.h"
#include "io/write/point_writer.h"

namespace fairloft {
namespace {

namespace fs = std::filesystem;

/// Adds a file beside the first, and returns its name, which needs no quoting.
std::string add_beside(FileSet& files, const std::string& suffix, std::string content) {
  std::string name = printable(files.front().first.stem().string()) + "_" + suffix;
  std::ranges::replace_if(
      name, [](char c) { return std::string_view("\"\\*?[]:").find(c) != std::string_view::npos; }, '_');
  files.emplace_back(files.front().first.parent_path() / name, std::move(content));
  return name;
}

std::string flow_table(const OperatingPoint& flow) {
  std::string text = fmt::format("\n[flow]\nrpm = {:.12g}\n", std::abs(flow.speed) * 30 / kPi);
  if (flow.is_signed) text += fmt::format("rotation = \"{}\"\n", flow.speed < 0 ? "left" : "right");
  const auto add = [&](const char* key, std::optional<double> value) {
    text += value ? fmt::format("{} = {}\n", key, *value) : "";
  };
  add("inlet_total_pressure", flow.inlet_total_pressure);
  add("inlet_total_temperature", flow.inlet_total_temperature);
  add("mass_flow", flow.mass_flow);
  add("outlet_pressure", flow.outlet_pressure);
  add("gas_constant", flow.gas_constant);
  add("heat_capacity_ratio", flow.heat_capacity_ratio);
  add("viscosity", flow.viscosity);
  add("inlet_length", flow.inlet_length);
  add("outlet_length", flow.outlet_length);
  return text;
}

}  // namespace

FileSet machine_files(const MachineSpec& spec, const fs::path& path) {
  FileSet files{{path, ""}};
  std::string text = fmt::format("version = 1\nunits = \"mm\"\naxis = \"{}\"\nblade_count = {}\n",
                                 spec.axis.letter(), spec.blade_count);
  for (const auto& [key, line] : {std::pair("hub", &spec.hub), std::pair("shroud", &spec.shroud),
                                  std::pair("body", &spec.body), std::pair("cover", &spec.cover)}) {
    if (line->empty()) continue;
    PointSeries series{key, {{}}, {}, 2};
    for (const Point2 point : *line) series.sections[0].push_back({point.x, point.y});
    text += fmt::format("{} = \"{}\"\n", key, add_beside(files, key + std::string(".txt"), txt_of(series)));
  }
  constexpr std::array kKeys{"blade", "splitter", "splitter_2"};
  if (spec.blades.size() > kKeys.size()) throw Error("a machine file holds two kinds of splitter at most");
  for (size_t k = 0; k < spec.blades.size(); ++k) {
    const PointSeries series{
        .title = "", .sections = spec.blades[k], .unit = {}, .structure = spec.structure_of(k)};
    text += fmt::format("{} = \"{}\"\n", kKeys[k],
                        add_beside(files, kKeys[k] + std::string(".txt"), txt_of(series)));
  }
  text += fmt::format("point_tolerance = {}\ntip_clearance = {}\nroot_fillet = {}\nbore_diameter = {}\n",
                      spec.point_tolerance, spec.tip_clearance, spec.root_fillet, spec.bore_diameter);
  if (spec.back_thickness) text += fmt::format("back_thickness = {}\n", *spec.back_thickness);
  files.front().second = text + (spec.flow ? flow_table(*spec.flow) : "");
  return files;
}

FileSet turbogrid_files(const MachineSpec& spec, const std::vector<CutOffEdges>& edges,
                        const fs::path& path) {
  FileSet files{{path, ""}};
  std::string text = fmt::format(
      "! Fairloft export\nAxis of Rotation: {}\nNumber of Blade Sets: {}\nNumber of Blades Per Set: "
      "{}\nGeometry Units: MM\n",
      static_cast<char>(spec.axis.letter() - 'x' + 'X'), spec.blade_count, spec.blades.size());
  const auto kind = [](bool is_cut_off) { return is_cut_off ? "CutOffEnd" : "EllipseEnd"; };
  for (size_t k = 0; k < edges.size(); ++k)
    text += fmt::format("Blade {0} LE: {1}\nBlade {0} TE: {2}\n", k, kind(edges[k].leading),
                        kind(edges[k].trailing));
  for (const auto& [key, line] : {std::pair("Hub", &spec.hub), std::pair("Shroud", &spec.shroud)}) {
    PointSeries series{key, {{}}, {}};
    for (const Point2 point : *line) series.sections[0].push_back(spec.axis.point(point, 0));
    text +=
        fmt::format("{} Data File: {}\n", key, add_beside(files, lower_case(key) + ".curve", txt_of(series)));
  }
  std::string profile;
  for (size_t k = 0; k < spec.blades.size(); ++k)
    profile += (spec.blades.size() > 1 ? fmt::format("## Blade {}\n", k + 1) : "") +
               turbogrid_of({"", spec.blades[k], {}});
  text += fmt::format("Profile Data File: {}\n", add_beside(files, "profile.curve", profile));
  files.front().second = text;
  return files;
}

}  // namespace fairloft
