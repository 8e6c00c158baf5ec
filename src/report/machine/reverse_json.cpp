#include "report/json_parts.h"
#include "report/machine/reverse_document.h"

namespace fairloft {
namespace {

Json deviation_json(const Statistics& own) {
  return {{"points", own.count},
          {"mean", own.mean},
          {"rms", own.rms},
          {"p50", own.percentiles[0]},
          {"p95", own.percentiles[1]},
          {"p99", own.percentiles[2]},
          {"min", own.least},
          {"max", own.most}};
}

Json meridian_json(const std::vector<Point2>& line) {
  Json list = Json::array();
  for (const Point2 point : line) list.push_back({point.x, point.y});
  return list;
}

}  // namespace

std::string ReverseDocument::json(bool geometry) const {
  const MachineSpec& spec = reversed.machine->spec;
  const Comparison& comparison = reversed.comparison;
  const Motion back = reversed.motion.inverse();
  Json result = json_head("fairloft.reverse", *this);
  result.update({{"axis",
                  {{"point", json_of(reversed.axis.point)},
                   {"direction", json_of(reversed.axis.direction)},
                   {"in_result", std::string(1, spec.axis.letter())}}},
                 {"alignment",
                  {{"rotation", json_of(std::vector<Point3>(back.axes.begin(), back.axes.end()))},
                   {"translation", json_of(reversed.motion.shift)}}},
                 {"blade_count", spec.blade_count},
                 {"splitters", spec.blades.size() - 1},
                 {"shrouded", !spec.cover.empty()},
                 {"diameter", impeller.diameter()},
                 {"volume", reversed.wheel.volume},
                 {"bore_diameter", reversed.bore_diameter},
                 {"root_fillet", reversed.root_fillet},
                 {"built_root_fillet", spec.root_fillet},
                 {"roughness", reversed.roughness},
                 {"outliers", reversed.outliers},
                 {"p95", comparison.bladed.percentiles[1]},
                 {"max_deviation", std::max(-comparison.bladed.least, comparison.bladed.most)},
                 {"deviation",
                  {{"hub_and_blades", deviation_json(comparison.bladed)},
                   {"blades", deviation_json(comparison.blades)},
                   {"all", deviation_json(comparison.all)}}},
                 {"unseen", {{"blades", comparison.unseen_blades}, {"hub", comparison.unseen_hub}}},
                 {"tolerance", limit()},
                 {"within_tolerance", is_achieved()}});
  for (const BluntEdges blunt : reversed.blunt)
    result["edges"].push_back(
        {{"leading", blunt[0] ? "blunt" : "round"}, {"trailing", blunt[1] ? "blunt" : "round"}});
  for (const BladeDeviation& blade : comparison.each_blade) {
    result["blades"].push_back({{"name", name_of(blade)}, {"damaged", blade.is_damaged}});
    result["blades"].back().update(deviation_json(blade.statistics));
  }
  result["notes"] = warnings();
  if (!geometry) return text_of(result);
  result.update({{"hub", meridian_json(spec.hub)},
                 {"shroud", meridian_json(spec.shroud)},
                 {"body", meridian_json(spec.body)},
                 {"cover", meridian_json(spec.cover)}});
  for (const Blade& blade : reversed.machine->blades) result["surfaces"].push_back(faces_json(blade.loft()));
  return text_of(result);
}

}  // namespace fairloft
