#include "report/json.h"

#include <nlohmann/json.hpp>

namespace fairloft {
namespace {

using Json = nlohmann::ordered_json;

constexpr int kFormatVersion = 1;

Json json_of(Point3 point) { return {point.x, point.y, point.z}; }

Json json_of(const std::vector<Point3>& points) {
  Json list = Json::array();
  for (const Point3 point : points) list.push_back(json_of(point));
  return list;
}

Json json_of(const Input& input) {
  const PointFile& file = input.file;
  size_t points = 0;
  for (const PointSet& section : file.sections) points += section.points.size();
  return {{"file", file.name},       {"format", file.format},
          {"title", file.title},     {"columns", file.columns},
          {"unit", input.unit.name}, {"unit_source", input.unit_source},
          {"scale", input.scale},    {"sections", file.sections.size()},
          {"points", points},        {"skipped_lines", file.skipped_lines},
          {"notes", file.notes}};
}

Json head(const char* kind) { return {{"format", kind}, {"version", kFormatVersion}, {"unit", "mm"}}; }

Json head(const char* kind, const Document& document) {
  Json json = head(kind);
  json["inputs"] = Json::array();
  for (const Input& input : document.inputs) json["inputs"].push_back(json_of(input));
  json["point_tolerance"] = document.point_tolerance;
  return json;
}

Json json_of(const FairCurve& curve, bool geometry) {
  Json corners = Json::array();
  for (const size_t corner : curve.corners) corners.push_back(corner + 1);
  size_t poles = 0;
  for (const BSplineCurve& piece : curve.pieces) poles += piece.poles.size();
  Json json{{"curvature_extrema", curve.curvature_extrema},
            {"inflections", curve.inflections},
            {"max_distance", curve.max_distance},
            {"farthest_point", curve.farthest_point + 1},
            {"within_tolerance", curve.within_tolerance},
            {"closed", curve.closed},
            {"corners", corners},
            {"length", curve.length},
            {"normal", json_of(curve.normal)},
            {"control_points", poles},
            {"notes", curve.notes}};
  for (const BSplineCurve& piece : curve.pieces) {
    if (geometry)
      json["pieces"].push_back(
          {{"degree", piece.degree}, {"knots", piece.knots}, {"poles", json_of(piece.poles)}});
  }
  return json;
}

/// Adds a part's figures to those of the whole.
void accumulate(Json& whole, const Json& part) {
  for (const char* key : {"curvature_extrema", "inflections"})
    whole[key] = whole.value(key, 0) + part.value(key, 0);
  whole["max_distance"] = std::max(whole.value("max_distance", 0.0), part.value("max_distance", 0.0));
  whole["within_tolerance"] = whole.value("within_tolerance", true) && part.value("within_tolerance", false);
}

Json curves_json(const CurveDocument& document, bool geometry) {
  Json json = head("fairloft.curve", document);
  Json curves = Json::array();
  for (const auto& [given, curve] : document.entries)
    accumulate(json, curves.emplace_back(json_of(curve, geometry)));
  json["curves"] = std::move(curves);
  return json;
}

std::string text_of(const Json& json) {
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace

std::string json_of(const CurveDocument& document, bool geometry) {
  return text_of(curves_json(document, geometry));
}

std::string json_of(const LoftDocument& document, bool geometry) {
  const Loft& loft = document.loft;
  Json json = head("fairloft.loft", document);
  size_t poles = 0;
  for (const BSplineSurface& face : loft.faces) poles += face.poles.size() * face.poles.front().size();
  json.update({{"sections", loft.stations.size()},
               {"closed", loft.closed},
               {"solid", loft.solid},
               {"volume", loft.volume},
               {"control_points", poles},
               {"section_extrema", loft.section_extrema},
               {"span_extrema", loft.span_extrema},
               {"max_distance", loft.max_distance},
               {"farthest_section", loft.farthest_section + 1},
               {"farthest_point", loft.farthest_point + 1},
               {"within_tolerance", loft.within_tolerance},
               {"sections_kept_fair", loft.sections_kept_fair},
               {"self_intersects", loft.self_intersects},
               {"notes", loft.notes}});
  if (!geometry) return text_of(json);
  json["stations"] = loft.stations;
  for (const BSplineSurface& face : loft.faces) {
    Json rows = Json::array();
    for (const std::vector<Point3>& row : face.poles) rows.push_back(json_of(row));
    json["faces"].push_back({{"degree_u", face.degree_u},
                             {"degree_v", face.degree_v},
                             {"knots_u", face.knots_u},
                             {"knots_v", face.knots_v},
                             {"poles", rows}});
  }
  return text_of(json);
}

std::string json_of(const std::vector<BatchItem>& batch) {
  Json json = head("fairloft.curves");
  Json files = Json::array();
  for (const BatchItem& item : batch) {
    Json& file = files.emplace_back(Json{{"file", item.input}});
    if (item.document) file.update(curves_json(*item.document, false));
    if (!item.error.empty()) file["error"] = item.error;
    accumulate(json, file);
  }
  json["files"] = std::move(files);
  return text_of(json);
}

}  // namespace fairloft
