#include "machine/area_law.h"
#include "report/curve/design_document.h"
#include "report/json_parts.h"
#include "report/machine/flow_document.h"
#include "report/machine/machine_documents.h"

namespace fairloft {
namespace {

Json channel_section_json(const ChannelSection& section, bool geometry) {
  Json result{{"along", section.along},
              {"area", section.area},
              {"blocked", section.blocked},
              {"bound", section.bound},
              {"position", json_of(section.position)},
              {"normal", json_of(section.normal)},
              {"centroid", json_of(section.centroid)}};
  if (geometry) result["outline"] = json_of(section.outline);
  return result;
}

void add_channel(Json& result, const std::string& prefix, const Channel& channel, bool geometry) {
  result[prefix + "areas"] = channel.areas();
  result[prefix + "turning_points"] = Json::array();
  for (const size_t turn : turning_points(channel.areas()))
    result[prefix + "turning_points"].push_back(turn + 1);
  result[prefix + "throat"] = channel_section_json(channel.throat, geometry);
  for (const ChannelSection& section : channel.sections)
    result[prefix + "sections"].push_back(channel_section_json(section, geometry));
  if (geometry) result[prefix + "axial_line"] = json_of(channel.axial_line.pieces.front());
}

Json run_json(const FlowRun& run, bool geometry) {
  Json result{{"converged", run.results.has_value()},
              {"case", run.folder.string()},
              {"cells", run.cells},
              {"rpm", run.rpm},
              {"iterations", run.iterations},
              {"residuals", Json::object()},
              {"total_pressure_ratio", nullptr}};
  for (const auto& [field, history] : run.residuals) {
    if (!history.empty()) result["residuals"][field] = history.back();
  }
  if (!run.results) return result;
  const Performance& own = run.results->performance;
  result.update({{"total_pressure_ratio", own.total_pressure_ratio},
                 {"total_temperature_ratio", own.total_temperature_ratio},
                 {"efficiency", own.efficiency ? Json(*own.efficiency) : Json()},
                 {"mass_flow", own.mass_flow},
                 {"mass_imbalance", own.mass_imbalance},
                 {"enthalpy_rise", own.enthalpy_rise},
                 {"euler_work", own.euler_work},
                 {"inlet_total_pressure", own.inlet_total_pressure},
                 {"inlet_pressure", own.inlet_pressure},
                 {"outlet_pressure", own.outlet_pressure},
                 {"pressure_falls", Json::array()}});
  for (const size_t station : pressure_falls(run.results->pressures))
    result["pressure_falls"].push_back(station + 1);
  for (const auto [along, mean, least, most] : run.results->pressures)
    result["sections"].push_back(
        {{"along", along}, {"mean_pressure", mean}, {"min_pressure", least}, {"max_pressure", most}});
  if (geometry) result["streamline"] = json_of(run.results->streamline);
  return result;
}

}  // namespace

std::string FlowDocument::json(bool geometry) const {
  Json result = json_head("fairloft.flow", *this);
  result.update(run_json(entries.front().run, geometry));
  if (entries.size() > 1) result["other"] = run_json(entries.back().run, geometry);
  result["notes"] = warnings();
  return text_of(result);
}

std::string ImpellerDocument::json(bool geometry) const {
  Json result = json_head("fairloft.impeller", *this);
  result.update({{"blade_count", machine->spec.blade_count},
                 {"diameter", diameter()},
                 {"volume", wheel.volume},
                 {"hub_volume", wheel.bodies.front().volume()}});
  for (const TrimmedBlade& blade : wheel.blades) result["blade_volumes"].push_back(blade.volume);
  result.update({{"max_distance", machine->max_distance()},
                 {"within_tolerance", is_achieved()},
                 {"notes", machine->notes}});
  for (const auto& [key, wall] : {std::pair("hub", &machine->hub), std::pair("shroud", &machine->shroud)}) {
    if (geometry)
      result[key] = json_of(to_curve(
          Plane{}.lifted(cut_out(wall->spline(), wall->given_range().low, wall->given_range().high))));
  }
  return text_of(result);
}

std::string ChannelDocument::json(bool geometry) const {
  Json result = json_head("fairloft.channel", *this);
  add_channel(result, "", channel, geometry);
  if (correction) {
    add_channel(result, "optimized_", correction->channel, geometry);
    result.update({{"law", correction->law},
                   {"law_miss", correction->miss},
                   {"hub_offsets", correction->offsets},
                   {"hub_extrema", correction->old_extrema},
                   {"optimized_hub_extrema", correction->new_extrema},
                   {"forced_hub_extrema", correction->forced_extrema}});
  }
  result["notes"] = warnings();
  return text_of(result);
}

std::string DesignDocument::json(bool geometry) const {
  Json result = Json::parse(CurveDocument::json(geometry));
  result["format"] = "fairloft.design";
  for (size_t j = 0; j < designs.size(); ++j) {
    Json& curve = result["curves"][j];
    curve["name"] = designs[j].name;
    if (const std::optional<FreeCubic>& cubic = designs[j].cubic)
      curve.update({{"alpha", cubic->alpha}, {"beta", cubic->beta}});
    if (designs[j].section.empty()) continue;
    curve["camber_line"] = {{"curvature_extrema", lines[j].curvature_extrema},
                            {"inflections", lines[j].inflections}};
    if (geometry) curve["camber_line"].update(json_of(lines[j].pieces.front()));
  }
  return text_of(result);
}

}  // namespace fairloft
