#include "report/curve/curve_document.h"

#include <fmt/core.h>

#include <set>

#include "report/curve/airfoil_file.h"
#include "report/geometry_formats.h"

namespace fairloft {
namespace {

std::string gcode_text(const CurveDocument& document) {
  check_digits(document.gcode, document.tolerance());
  std::vector<Toolpath> made;
  made.reserve(document.entries.size());
  std::vector<const Toolpath*> paths;
  for (const CurveEntry& entry : document.entries) {
    if (entry.faired.pieces.empty())
      throw Error("G-code needs the curve's points, which only the program and the Python package keep");
    Rendition arcs;
    paths.push_back(entry.toolpath
                        ? &*entry.toolpath
                        : &made.emplace_back(toolpath_for(entry.faired, {Form::kArcs, document.tolerance()},
                                                          document.gcode, arcs)));
  }
  return gcode_of(paths, document.name, document.gcode);
}

std::string turns_text(const CurveEntry& entry) {
  const FairCurve& curve = entry.curve();
  if (entry.faired.plane) return counted(curve.inflections, "inflection");
  return counted(curve.torsion_extrema, "torsion extremum", "torsion extrema") + ", " +
         counted(curve.torsion_sign_changes, "change") + " of its sign";
}

std::string extrema_text(const CurveEntry& entry) {
  const FairCurve& curve = entry.curve();
  std::string text = counted(curve.curvature_extrema, "curvature extremum", "curvature extrema");
  if (!entry.faired.plane || !curve.within_tolerance) return text;
  if (curve.curvature_extrema == curve.least_extrema) return text + " (the fewest possible)";
  return curve.curvature_extrema > curve.least_extrema
             ? fmt::format("{} (the points force {})", text, curve.least_extrema)
             : text;
}

bool has_too_many_poles(const CurveDocument& document, const CurveEntry& entry) {
  return document.max_poles > 0 && entry.control_points() > static_cast<size_t>(document.max_poles);
}

std::string miss_note(const CurveDocument& document, const CurveEntry& entry) {
  const FairCurve& curve = entry.curve();
  return document.miss_text(entry.given, curve.farthest_point, curve.max_distance) +
         (document.max_poles > 0 ? fmt::format(", or raise --max-poles from {}", document.max_poles) : "");
}

bool misses_tolerance(const CurveDocument& document, const CurveEntry& entry) {
  return document.is_tolerance_binding &&
         !(std::max({entry.rendition.contour_error, entry.toolpath ? entry.toolpath->error : 0,
                     entry.panels && document.given_tolerance ? entry.panels->error : 0}) <=
           document.tolerance());
}

}  // namespace

void check_digits(const GcodeOptions& gcode, double tolerance) {
  if (tolerance >= gcode.step() * (1 - 1e-9)) return;
  throw Error(fmt::format(
      "G-code of {} digits cannot hold {:.3g} mm; the smallest --tol is {:.3g}mm, or raise --digits",
      gcode.digits, tolerance, gcode.step()));
}

Toolpath toolpath_for(const FairedCurve& curve, FormOptions form, const GcodeOptions& gcode,
                      Rendition& arcs) {
  form.tolerance -= gcode.rounding();
  arcs = render(curve, form);
  Toolpath path = toolpath_of(arcs.arcs, arcs.plane, gcode);
  path.error += arcs.contour_error;
  return path;
}

size_t CurveEntry::control_points() const {
  size_t count = 0;
  for (const BSplineCurve& piece : curve().pieces) count += piece.poles.size();
  return count;
}

std::vector<Format<CurveDocument>> CurveDocument::formats() {
  std::vector<Format<CurveDocument>> result = geometry_formats<CurveDocument>();
  std::ranges::find(result, "dat", &Format<CurveDocument>::extensions)->content = [](const CurveDocument& d) {
    return dat_of(airfoil_file(d).series);
  };
  result.push_back({"nc ngc", gcode_text});
  return result;
}

CadModel CurveDocument::model() const {
  CadModel result{name};
  for (const CurveEntry& entry : entries) {
    const Rendition& rendition = entry.rendition;
    const std::vector<BSplineCurve>& curves =
        rendition.form == Form::kBSpline ? entry.curve().pieces : rendition.beziers;
    result.curves.insert(result.curves.end(), curves.begin(), curves.end());
    result.points.insert(result.points.end(), rendition.points.begin(), rendition.points.end());
    for (const Arc& arc : rendition.arcs) result.arcs.emplace_back(arc, rendition.plane);
  }
  return result;
}

PointSeries CurveDocument::series() const {
  PointSeries result{name, {}, unit(), inputs.empty() ? 2 : inputs.front().file.dimension};
  for (const CurveEntry& entry : entries) {
    std::vector<Point3>& points =
        result.sections.emplace_back(entry.panels ? entry.panels->points : entry.rendition.points);
    result.is_polyline = !entry.panels && entry.rendition.form != Form::kPoints;
    for (const BSplineCurve& piece : entry.curve().pieces) {
      if (result.is_polyline) extend(points, to_spline(piece), tolerance());
    }
    if (std::ranges::any_of(points, [](Point3 point) { return point.z != 0; })) result.dimension = 3;
  }
  return result;
}

std::vector<BSplineCurve> CurveDocument::pieces() const {
  std::vector<BSplineCurve> result;
  for (const CurveEntry& entry : entries)
    result.insert(result.end(), entry.curve().pieces.begin(), entry.curve().pieces.end());
  return result;
}

std::string CurveDocument::summary() const {
  std::string text = heading();
  for (const CurveEntry& entry : entries) {
    const FairCurve& curve = entry.curve();

    text +=
        fmt::format("{} curve of {:.6g} mm, {}, {}\n", curve.closed ? "Closed" : "Open", curve.length,
                    curve.corners.empty() ? "no corners" : "with a corner at " + name_points(curve.corners),
                    counted(entry.control_points(), "control point"));
    text += fmt::format("  {}, {}; greatest distance {}, at point {}\n", extrema_text(entry),
                        turns_text(entry), length_text(curve.max_distance), curve.farthest_point + 1);
    // Of a drawing's exact curves, the original is known.
    if (inputs.empty() || !inputs.front().file.is_traced) text += corridor_text(*this, entry.analysis);
    text += form_text(*this, entry);
  }
  return text;
}

std::string CurveDocument::place_of(size_t entry) const {
  return inputs.front().file.name + (entries.size() > 1 ? fmt::format(", section {}: ", entry + 1) : ": ");
}

std::vector<std::string> CurveDocument::warnings() const {
  std::vector<std::string> result = with_input_notes();
  for (size_t j = 0; j < entries.size(); ++j) {
    const FairCurve& curve = entries[j].curve();
    for (const std::string& note : curve.notes) result.push_back(place_of(j) + note);
    for (const std::string& note : entries[j].rendition.notes) result.push_back(place_of(j) + note);
    if (has_too_many_poles(*this, entries[j]))
      result.push_back(
          place_of(j) +
          fmt::format("this curve needs {} control points at least, and has them; raise --max-poles from {}",
                      entries[j].control_points(), max_poles));
    if (!curve.within_tolerance) result.push_back(place_of(j) + miss_note(*this, entries[j]));
    if (misses_tolerance(*this, entries[j]))
      result.push_back(place_of(j) + "the contour error is over the tolerance of " +
                       length_text(tolerance()));
  }
  for (const std::string& extension : std::set(extensions.begin(), extensions.end()))
    std::ranges::move(format_notes(extension), std::back_inserter(result));
  return result;
}

std::vector<std::string> CurveDocument::format_notes(std::string_view extension) const {
  std::vector<std::string> result;
  for (size_t j = 0; j < entries.size() && extension == "sldcrv"; ++j) {
    const std::vector<size_t>& corners = entries[j].curve().corners;
    if (corners.empty()) continue;
    result.push_back(place_of(j) +
                     "SolidWorks draws one spline through a .sldcrv file, which rounds off the corner at " +
                     name_points(corners) + "; .step and .igs keep corners");
  }
  if (extension != "dat") return result;
  for (const std::string& note : airfoil_file(*this).notes)
    result.push_back(inputs.front().file.name + ": " + note);
  return result;
}

bool CurveDocument::is_achieved() const {
  return std::ranges::all_of(entries, [&](const CurveEntry& entry) {
    return entry.curve().within_tolerance && !entry.faired.crosses_itself &&
           !misses_tolerance(*this, entry) && !has_too_many_poles(*this, entry);
  });
}

std::string form_text(const Document& document, const CurveEntry& entry) {
  const Rendition& rendition = entry.rendition;
  const std::array<const char*, 4> nouns{"", "arc", "quadratic Bezier", "point"};
  std::string text;
  if (rendition.form != Form::kBSpline) {
    text = fmt::format("  as {}, with a contour error of {}\n",
                       counted(rendition.size(), nouns.at(static_cast<size_t>(rendition.form))),
                       document.length_text(rendition.contour_error));
  }
  if (entry.panels) {
    text +=
        fmt::format("  in point files as {}, whose polyline is within {}\n",
                    counted(entry.panels->points.size(), "point"), document.length_text(entry.panels->error));
  }
  if (!entry.toolpath) return text;
  return text + fmt::format("  as G-code of {}, with a contour error of {} at most after rounding\n",
                            counted(entry.toolpath->moves.size(), "move"),
                            document.length_text(entry.toolpath->error));
}

std::string corridor_text(const Document& document, const Analysis& analysis) {
  const Analysis::Span* widest = analysis.widest();
  if (widest == nullptr) return "  between the points, the original has no bound\n";
  const size_t unbounded = analysis.unbounded_spans();
  return fmt::format(
      "  between the points, the original is uncertain by up to {}, from point {} to {}{}\n",
      document.length_text(widest->corridor.width), widest->from + 1, widest->to + 1,
      unbounded == 0 ? "" : fmt::format("; no bound on {} of {} spans", unbounded, analysis.spans.size()));
}

}  // namespace fairloft
