#include "report/json_parts.h"
#include "report/loft/loft_document.h"

namespace fairloft {

std::string LoftDocument::json(bool geometry) const {
  Json result = json_head("fairloft.loft", *this);
  result.update({{"sections", loft.stations.size()},
                 {"closed", loft.closed},
                 {"solid", loft.solid},
                 {"volume", loft.volume},
                 {"control_points", control_points()},
                 {"section_extrema", loft.section_extrema},
                 {"span_extrema", loft.span_extrema},
                 {"section_waves", loft.section_waves},
                 {"span_waves", loft.span_waves},
                 {"max_distance", loft.max_distance},
                 {"farthest_section", loft.farthest_section + 1},
                 {"farthest_point", loft.farthest_point + 1},
                 {"within_tolerance", loft.within_tolerance},
                 {"guide_distance", loft.guide_distance},
                 {"follows_guides", loft.follows_guides},
                 {"cap_gap", cap_gap()},
                 {"sections_kept_fair", loft.sections_kept_fair},
                 {"self_intersects", loft.self_intersects},
                 {"creases", Json::array()},
                 {"kinks", Json::array()},
                 {"doubts", loft.doubts},
                 {"notes", loft.notes}});
  for (const std::vector<std::optional<size_t>>& crease : loft.creases) {
    Json points = Json::array();
    for (const std::optional<size_t> point : crease) points.push_back(point ? Json(*point + 1) : Json());
    result["creases"].push_back(points);
  }
  for (const size_t section : loft.kinks) result["kinks"].push_back(section + 1);
  if (geometry) result.update(faces_json(loft));
  return text_of(result);
}

Json faces_json(const Loft& loft) {
  Json result;
  result["stations"] = loft.stations;
  for (const BSplineSurface& face : loft.faces) {
    Json rows = Json::array();
    for (const std::vector<Point3>& row : face.poles) rows.push_back(json_of(row));
    result["faces"].push_back({{"degree_u", face.degree_u},
                               {"degree_v", face.degree_v},
                               {"knots_u", face.knots_u},
                               {"knots_v", face.knots_v},
                               {"poles", rows}});
  }
  return result;
}

}  // namespace fairloft
