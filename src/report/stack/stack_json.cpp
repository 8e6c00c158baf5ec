#include "report/json_parts.h"
#include "report/stack/stack_document.h"

namespace fairloft {

std::string StackDocument::json(bool geometry) const {
  Json result = json_head("fairloft.stack", *this);
  const auto all = [&](bool Loft::*flag, bool value) {
    return std::ranges::all_of(parts, [&](const Part& part) { return part.lofted.loft.*flag == value; });
  };
  double farthest = 0;
  Json surfaces = Json::array();
  for (const Part& part : parts) {
    Json own{{"name", part.lofted.name}, {"rows", part.chords.size()}};
    own.update(Json::parse(part.lofted.json(geometry)));
    for (const char* key : {"format", "version", "unit", "inputs"}) own.erase(key);
    surfaces.push_back(own);
    farthest = std::max(farthest, part.lofted.loft.max_distance);
  }
  Json whole = surfaces.front();
  for (size_t k = 1; k < surfaces.size(); ++k) {
    whole["control_points"] =
        whole["control_points"].get<size_t>() + surfaces[k]["control_points"].get<size_t>();
    for (const char* key : {"doubts", "faces"}) {
      if (whole.contains(key))
        whole[key].insert(whole[key].end(), surfaces[k][key].begin(), surfaces[k][key].end());
    }
  }
  for (const char* key : {"name", "rows", "point_tolerance"}) whole.erase(key);
  result.update(whole);
  result.update({{"conventions", conventions},
                 {"solid", all(&Loft::solid, true)},
                 {"volume", volume()},
                 {"size", json_of(size())},
                 {"max_distance", farthest},
                 {"within_tolerance", all(&Loft::within_tolerance, true)},
                 {"self_intersects", !all(&Loft::self_intersects, false)},
                 {"notes", warnings()},
                 {"parts", surfaces}});
  if (propeller) result.update({{"blades", propeller->blades}, {"hub_diameter", 2 * propeller->hub_radius}});
  return text_of(result);
}

}  // namespace fairloft
