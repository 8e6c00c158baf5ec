#include "report/curve/analysis_document.h"
#include "report/json_parts.h"

namespace fairloft {
namespace {

Json json_of(const std::vector<Arc>& arcs, const Plane& plane) {
  Json list = Json::array();
  for (const Arc& arc : arcs) {
    list.push_back({{"start", json_of(plane.lifted(arc.start))},
                    {"end", json_of(plane.lifted(arc.end()))},
                    {"tangent", json_of(plane.lifted_direction(arc.tangent))},
                    {"curvature", arc.curvature},
                    {"length", arc.length}});
    if (!arc.is_line())
      list.back().update(
          {{"radius", 1 / std::abs(arc.curvature)}, {"centre", json_of(plane.lifted(arc.centre()))}});
  }
  return list;
}

Json figures_of(const CurveEntry& entry) {
  const FairCurve& curve = entry.curve();
  Json corners = Json::array();
  for (const size_t corner : curve.corners) corners.push_back(corner + 1);

  const Analysis::Span* widest = entry.analysis.widest();
  return {{"curvature_extrema", curve.curvature_extrema},
          {"least_extrema", curve.least_extrema},
          {"inflections", curve.inflections},
          {"torsion_extrema", curve.torsion_extrema},
          {"torsion_sign_changes", curve.torsion_sign_changes},
          {"max_distance", curve.max_distance},
          {"farthest_point", curve.farthest_point + 1},
          {"within_tolerance", curve.within_tolerance},
          {"closed", curve.closed},
          {"corners", corners},
          {"length", curve.length},
          {"normal", json_of(curve.normal)},
          {"control_points", entry.control_points()},
          {"corridor", widest == nullptr ? Json() : Json(widest->corridor.width)},
          {"unbounded_spans", entry.analysis.unbounded_spans()},
          {"notes", curve.notes}};
}

Json curve_json(const CurveEntry& entry, bool geometry) {
  const Rendition& rendition = entry.rendition;
  Json json = figures_of(entry);
  json["as"] = std::array{"bspline", "arcs", "bezier", "points"}.at(static_cast<size_t>(rendition.form));
  json["contour_error"] = rendition.contour_error;
  if (rendition.form != Form::kBSpline) json["count"] = rendition.size();
  if (entry.toolpath)
    json["gcode"] = {{"moves", entry.toolpath->moves.size()}, {"contour_error", entry.toolpath->error}};
  if (entry.panels)
    json["panels"] = {{"count", entry.panels->points.size()}, {"contour_error", entry.panels->error}};
  for (const std::string& note : rendition.notes) json["notes"].push_back(note);
  if (!geometry) return json;
  for (const BSplineCurve& piece : entry.curve().pieces) json["pieces"].push_back(json_of(piece));
  for (const BSplineCurve& piece : rendition.beziers) json["beziers"].push_back(json_of(piece));
  if (!rendition.arcs.empty()) json["arcs"] = json_of(rendition.arcs, rendition.plane);
  if (entry.panels) json["panels"]["points"] = json_of(entry.panels->points);
  if (!rendition.points.empty()) json["points"] = json_of(rendition.points);
  return json;
}

/// Adds a part's figures to those of the whole.
void accumulate(Json& whole, const Json& part) {
  for (const char* key :
       {"curvature_extrema", "least_extrema", "inflections", "torsion_extrema", "torsion_sign_changes"})
    whole[key] = whole.value(key, 0) + part.value(key, 0);
  for (const char* key : {"max_distance", "contour_error"})
    whole[key] = std::max(whole.value(key, 0.0), part.value(key, 0.0));
  whole["within_tolerance"] = whole.value("within_tolerance", true) && part.value("within_tolerance", false);
}

Json curves_json(const CurveDocument& document, bool geometry) {
  Json json = json_head("fairloft.curve", document);
  json["tolerance"] = document.tolerance();
  Json curves = Json::array();
  for (const CurveEntry& entry : document.entries)
    accumulate(json, curves.emplace_back(curve_json(entry, geometry)));
  json["curves"] = std::move(curves);
  return json;
}

/// A number that is not finite is written as null.
Json point_json(const Analysis::Point& point) {
  const double curvature = point.curvature.value_or(NAN);
  const Interval feasible = point.feasible_curvature.value_or(Interval{});
  return {{"point", point.point + 1},
          {"curvature", curvature},
          {"radius", 1 / std::abs(curvature)},
          {"least_curvature", feasible.low},
          {"greatest_curvature", feasible.high}};
}

Json span_json(const AnalysisDocument& document, const Analysis::Span& span, const Plane& plane,
               bool geometry) {
  const auto [bound, cause] = name_of(span.corridor.bound);
  Json json{{"from", span.from + 1},
            {"to", span.to + 1},
            {"chord", span.chord},
            {"bound", bound},
            {"width", span.corridor.is_bounded() ? span.corridor.width : NAN},
            {"needs_point", document.needs_point(span)},
            {"band_width", span.band ? span.band->width : NAN}};
  if (*cause != 0) json["cause"] = cause;
  if (span.torsion) json["torsion"] = *span.torsion;
  if (geometry && !span.tetrahedron.empty()) json["tetrahedron"] = json_of(span.tetrahedron);
  if (geometry && !span.corridor.left.empty())
    json.update(
        {{"left", json_of(span.corridor.left, plane)}, {"right", json_of(span.corridor.right, plane)}});
  if (geometry && span.band) {
    for (const std::array<Arc, 2>& pair : {span.band->first, span.band->second})
      json["band"].push_back(json_of({pair.begin(), pair.end()}, plane));
  }
  return json;
}

Json analysis_json(const AnalysisDocument& document, const CurveEntry& entry, bool geometry) {
  const Analysis& analysis = entry.analysis;
  Json json = figures_of(entry);
  for (const char* key : {"runs", "forced_extrema", "forced_inflections", "suspects"})
    json[key] = Json::array();
  for (const auto& [from, to, trend] : analysis.runs)
    json["runs"].push_back({{"from", from + 1}, {"to", to + 1}, {"trend", trend}});
  for (const auto& [from, to, hand] : analysis.hands)
    json["hands"].push_back({{"from", from + 1}, {"to", to + 1}, {"hand", hand}});
  for (const auto& [point, peak] : analysis.forced_extrema)
    json["forced_extrema"].push_back({{"point", point + 1}, {"peak", peak}});
  for (const auto& [from, to] : analysis.forced_inflections)
    json["forced_inflections"].push_back({{"from", from + 1}, {"to", to + 1}});
  for (const auto& [point, extrema, offset] : analysis.suspects) {
    json["suspects"].push_back(
        {{"point", point + 1}, {"line", entry.given.lines[point]}, {"extrema", extrema}, {"offset", offset}});
  }
  for (const Analysis::Point& point : analysis.points) json["points"].push_back(point_json(point));
  for (const Analysis::Span& span : analysis.spans)
    json["spans"].push_back(span_json(document, span, entry.faired.plane.value_or(Plane{}), geometry));
  return json;
}

}  // namespace

std::string CurveDocument::json(bool geometry) const { return text_of(curves_json(*this, geometry)); }

std::string AnalysisDocument::json(bool geometry) const {
  Json result = json_head("fairloft.analysis", *this);
  result["tolerance"] = tolerance();
  for (const CurveEntry& entry : entries) result["curves"].push_back(analysis_json(*this, entry, geometry));
  return text_of(result);
}

std::string json_of(const std::vector<BatchItem>& batch) {
  Json json = json_head("fairloft.curves");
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
