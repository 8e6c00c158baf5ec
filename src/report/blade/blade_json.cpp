#include "report/blade/inspection_document.h"
#include "report/blade/probe_document.h"
#include "report/blade/rebuild_document.h"
#include "report/blade/section_table.h"
#include "report/json_parts.h"

namespace fairloft {
namespace {

Json shape_json(const SectionShape& shape, const SectionShape& first, bool geometry) {
  Json result = Json::object();
  for (const auto& [key, heading, value] : figures_of(shape, first))
    result[std::string(key)] = value ? Json(*value) : Json();
  if (geometry) result["camber_line"] = json_of(shape.camber_line);
  return result;
}

Json statistics_json(const Statistics& statistics) {
  if (statistics.count == 0) return {{"points", 0}};
  return {{"points", statistics.count},       {"max_deviation", statistics.greatest()},
          {"lowest", statistics.least},       {"highest", statistics.most},
          {"mean", statistics.mean},          {"rms", statistics.rms},
          {"p50", statistics.percentiles[0]}, {"p95", statistics.percentiles[1]},
          {"p99", statistics.percentiles[2]}};
}

}  // namespace

std::string ProbeDocument::json(bool geometry) const {
  Json result = json_head("fairloft.probe", *this);
  result.update({{"tolerance", options.tolerance},
                 {"count", point_count()},
                 {"dense_count", dense_count()},
                 {"max_error", max_error()},
                 {"within_tolerance", is_achieved()},
                 {"paired", options.paired},
                 {"notes", notes}});
  for (size_t j = 0; j < nominal.size(); ++j) {
    result["sections"].push_back({{"count", normals[j].size()}, {"max_error", plan.errors[j]}});
    if (geometry)
      result["sections"].back().update(
          {{"points", json_of(plan.rebuilt.points[j])}, {"normals", json_of(normals[j])}});
  }
  return text_of(result);
}

std::string RebuildDocument::json(bool geometry) const {
  Json result = json_head("fairloft.rebuild", *this);
  result.update({{"volume", rebuilt.loft ? rebuilt.loft->volume : 0},
                 {"curvature_extrema", rebuilt.curvature_extrema},
                 {"max_distance", rebuilt.max_distance},
                 {"within_tolerance", rebuilt.within_tolerance},
                 {"self_intersects", rebuilt.crosses_itself},
                 {"notes", rebuilt.notes}});
  for (size_t j = 0; j < shapes.size(); ++j) {
    Json section = shape_json(shapes[j], shapes.front(), geometry);
    section["joints"] = json_of(joints(j));
    for (const Spline3& piece : rebuilt.sections[j]) {
      if (geometry) section["pieces"].push_back(json_of(to_curve(piece)));
    }
    result["sections"].push_back(section);
  }
  if (geometry && rebuilt.loft) result.update(faces_json(*rebuilt.loft));
  return text_of(result);
}

std::string InspectionDocument::json(bool geometry) const {
  constexpr std::array kAlignments{"none", "best", "section"};
  const Motion& motion = inspection.motion;
  const Motion back = motion.inverse();
  Json result = json_head("fairloft.inspection", *this);
  result.update(statistics_json(inspection.statistics));
  result.update({{"tolerance", given_tolerance ? Json(*given_tolerance) : Json()},
                 {"passed", given_tolerance ? Json(is_achieved()) : Json()},
                 {"worst_point", inspection.worst_point + 1},
                 {"worst_position", json_of(inspection.points[inspection.worst_point])},
                 {"max_point_deviation", inspection.greatest_own},
                 {"noise", inspection.noise ? Json(*inspection.noise) : Json()},
                 {"outliers", inspection.outliers},
                 {"beyond", inspection.beyond},
                 {"allowance",
                  {{"least", inspection.statistics.least},
                   {"most", inspection.statistics.most},
                   {"mean", inspection.statistics.mean}}},
                 {"alignment",
                  {{"kind", kAlignments[static_cast<size_t>(alignment)]},
                   {"angle", motion.angle() / kDegree},
                   {"distance", shift()},
                   {"rotation", json_of(std::vector<Point3>(back.axes.begin(), back.axes.end()))},
                   {"translation", json_of(motion.shift)}}},
                 {"sections", Json::array()},
                 {"notes", warnings()}});
  for (size_t k = 0; k < kRegionNames.size(); ++k)
    result["regions"][std::string(kRegionNames[k])] = statistics_json(inspection.regions[k]);
  const SectionShape* first = nullptr;
  for (const InspectedSection& section : inspection.sections) {
    if (first == nullptr && section.measured) first = &*section.measured;
    Json entry = statistics_json(section.statistics);
    entry.update({{"turn", section.turn / kDegree},
                  {"shift", section.shift},
                  {"nominal", shape_json(section.nominal, inspection.sections.front().nominal, geometry)},
                  {"measured", section.measured ? shape_json(*section.measured, *first, geometry) : Json()}});
    result["sections"].push_back(entry);
  }
  return text_of(result);
}

}  // namespace fairloft
