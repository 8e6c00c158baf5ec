#include "report/formats.h"

#include <fmt/core.h>

#include <functional>

#include "cad/exchange.h"
#include "fairloft/save.h"
#include "geometry/polygon.h"
#include "geometry/surface.h"
#include "geometry/trace.h"
#include "io/files.h"
#include "io/point_writer.h"
#include "io/text.h"
#include "report/json.h"
#include "report/sheet.h"

namespace fairloft {
namespace {

CadModel model_of(const CurveDocument& document) {
  CadModel model{document.name};
  for (const auto& [given, curve] : document.entries)
    model.curves.insert(model.curves.end(), curve.pieces.begin(), curve.pieces.end());
  return model;
}

CadModel model_of(const LoftDocument& document) { return {document.name, {}, &document.loft}; }

void extend(std::vector<Point3>& polyline, const Spline3& spline, double tolerance) {
  if (!polyline.empty()) polyline.pop_back();
  for (const double t : polyline_parameters(spline, tolerance)) polyline.push_back(spline.at(t));
  polyline.back() = spline.poles.back();
}

PointSeries series_of(const CurveDocument& document) {
  PointSeries series{document.name,
                     {},
                     document.unit(),
                     document.inputs.empty() ? 2 : document.inputs.front().file.dimension};
  for (const auto& [given, curve] : document.entries) {
    std::vector<Point3>& polyline = series.sections.emplace_back();
    for (const BSplineCurve& piece : curve.pieces) extend(polyline, to_spline(piece), document.tolerance());
    if (std::ranges::any_of(polyline, [](Point3 point) { return point.z != 0; })) series.dimension = 3;
  }
  return series;
}

PointSeries series_of(const LoftDocument& document) {
  PointSeries series{document.name, {}, document.unit()};
  const std::vector<IsoLines> faces(document.loft.faces.begin(), document.loft.faces.end());
  for (const double v : document.loft.stations) {
    std::vector<Point3>& polyline = series.sections.emplace_back();
    for (const IsoLines& face : faces) extend(polyline, face.at_v(v), document.tolerance());
  }
  return series;
}

template <class AnyDocument>
struct Format {
  std::string_view extensions;
  std::function<std::string(const AnyDocument&)> content;
};

template <class AnyDocument>
std::vector<Format<AnyDocument>> formats() {
  using D = const AnyDocument&;
  std::vector<Format<AnyDocument>> result{{"step stp", [](D d) { return step_of(model_of(d)); }},
                                          {"iges igs", [](D d) { return iges_of(model_of(d)); }},
                                          {"svg", [](D d) { return svg_of(d); }},
                                          {"json", [](D d) { return json_of(d, true); }},
                                          {"txt", [](D d) { return txt_of(series_of(d)); }},
                                          {"csv", [](D d) { return csv_of(series_of(d)); }},
                                          {"dat", [](D d) { return dat_of(series_of(d)); }}};
  if constexpr (std::is_same_v<AnyDocument, LoftDocument>) {
    result.push_back({"stl", [](D d) { return stl_of(model_of(d), mesh_tolerance(d)); }});
  }
  return result;
}

template <class AnyDocument>
Format<AnyDocument> format_for(const std::filesystem::path& path) {
  std::string known;
  for (const Format<AnyDocument>& format : formats<AnyDocument>()) {
    for (const std::string_view extension : split(format.extensions, " ")) {
      if (extension == extension_of(path)) return format;
      known += fmt::format(" .{}", extension);
    }
  }
  throw Error(fmt::format("{}: this result cannot be written in that format; end the name with one of{}",
                          printable(path.string()), known));
}

}  // namespace

template <class AnyDocument>
void check_format(const std::filesystem::path& path) {
  format_for<AnyDocument>(path);
}

template <class AnyDocument>
std::string content_for(const AnyDocument& document, const std::filesystem::path& path) {
  const Format<AnyDocument> format = format_for<AnyDocument>(path);
  try {
    return format.content(document);
  } catch (const Error& error) {
    throw Error(fmt::format("{}: {}", printable(path.string()), error.what()));
  }
}

template void check_format<CurveDocument>(const std::filesystem::path&);
template void check_format<LoftDocument>(const std::filesystem::path&);
template std::string content_for(const CurveDocument&, const std::filesystem::path&);
template std::string content_for(const LoftDocument&, const std::filesystem::path&);

double mesh_tolerance(const LoftDocument& document) {
  constexpr double kShareOfSection = 2e-4;
  double size = 0;
  for (const BSplineSurface& face : document.loft.faces) {
    for (const std::vector<Point3>& row : face.poles) size = std::max(size, extent(row));
  }
  return document.given_tolerance.value_or(kShareOfSection * size);
}

void save(const FairCurve& curve, const std::filesystem::path& path) {
  if (curve.pieces.empty()) throw Error("the curve is empty");
  write_whole(path, content_for(CurveDocument{{path.stem().string()}, {{{}, curve}}}, path));
}

void save(const Loft& loft, const std::filesystem::path& path) {
  if (loft.faces.empty()) throw Error("the loft is empty");
  write_whole(path, content_for(LoftDocument{{path.stem().string()}, {}, loft}, path));
}

}  // namespace fairloft
