#include "report/scan/slice_document.h"

#include <fmt/core.h>

#include "report/figure/sheet.h"
#include "report/geometry_formats.h"
#include "report/json_parts.h"
#include "report/page/page.h"

namespace fairloft {
namespace {

/// As --axis takes it.
std::string axis_words(Point3 axis) {
  if (std::max({axis.x, axis.y, axis.z}) == 1) return {Axis(axis).letter()};
  return fmt::format("{:.5f},{:.5f},{:.5f}", axis.x, axis.y, axis.z);
}

std::string where_cut(const Slices& slices) {
  if (slices.levels.empty()) return ", as the points' own layers";
  const std::string axis = axis_words(slices.axis);
  const std::array<std::string, 4> ways{"on planes across " + axis, "on cylinders about " + axis,
                                        "at span fractions about " + axis, "on planes that turn along it"};
  return fmt::format(" {}, from {:.6g} to {:.6g}{}", ways[static_cast<size_t>(slices.by)],
                     slices.levels.front(), slices.levels.back(), slices.by == SliceBy::kSpan ? "" : " mm");
}

}  // namespace

std::vector<Format<SliceDocument>> SliceDocument::formats() {
  using D = SliceDocument;
  return {{"txt", [](const D& d) { return txt_of(d.series()); }},
          {"csv", [](const D& d) { return csv_of(d.series()); }},
          {"ibl", [](const D& d) { return ibl_of(d.series()); }},
          {"curve crv",
           [](const D& d) { return turbogrid_of(with_evident_corners(d.series(), d.point_tolerance)); }},
          {"svg", &D::svg},
          {"html htm", &D::html},
          {"json", [](const D& d) { return d.json(true); }}};
}

PointSeries SliceDocument::series() const {
  PointSeries result{.title = name,
                     .sections = slices.sections,
                     .unit = unit(),
                     .tolerance = point_tolerance,
                     .structure = slices.structure};
  for (size_t j = 0; j < slices.sections.size(); ++j) {
    const std::vector<Point3>& points = slices.sections[j];
    std::vector<SeriesCorner>& corners = result.corners.emplace_back();
    for (const size_t i : slices.structure.corners_of(j).value_or(std::vector<size_t>()))
      corners.push_back(
          {i, angle_apart(points[i] - points[i > 0 ? i - 1 : points.size() - 2], points[i + 1] - points[i])});
  }
  return result;
}

std::string SliceDocument::summary() const {
  std::string text = reading() + counted(slices.sections.size(), "section") + where_cut(slices);
  text += fmt::format("; dropped {}\n  point tolerance for a loft: {}\n", counted(slices.outliers, "outlier"),
                      length_text(point_tolerance));
  if (const std::optional<LoftMiss>& miss = slices.miss) {
    text +=
        fmt::format("  between the end sections, the input lies within {} of their loft, and 95% within {}\n",
                    length_text(miss->greatest), length_text(miss->p95));
  }
  return text;
}

std::string SliceDocument::json(bool geometry) const {
  constexpr std::array kWays{"plane", "cylinder", "span", "spine"};
  const bool has_axis = !slices.levels.empty() && slices.by != SliceBy::kSpine;
  Json result = json_head("fairloft.slices", *this);
  result.update({{"by", slices.levels.empty() ? "layers" : kWays[static_cast<size_t>(slices.by)]},
                 {"axis", has_axis ? json_of(slices.axis) : Json()},
                 {"levels", slices.levels},
                 {"outliers", slices.outliers},
                 {"left_out", slices.left_out},
                 {"max_distance", slices.miss ? Json(slices.miss->greatest) : Json()},
                 {"p95", slices.miss ? Json(slices.miss->p95) : Json()},
                 {"farthest_point", slices.miss ? json_of(slices.miss->place) : Json()},
                 {"within_tolerance", is_achieved()},
                 {"notes", slices.notes}});
  for (size_t j = 0; j < slices.sections.size(); ++j) {
    const std::vector<Point3>& points = slices.sections[j];
    Json corners;
    if (const std::optional<std::vector<size_t>> known = slices.structure.corners_of(j)) {
      corners = Json::array();
      for (const size_t corner : *known) corners.push_back(corner + 1);
    }
    result["sections"].push_back({{"count", points.size()}, {"corners", corners}});
    if (geometry) result["sections"].back()["points"] = json_of(points);
  }
  return text_of(result);
}

std::string SliceDocument::html() const {
  Page page = page_of(*this, "Sections", "Ordered sections of one blade, wing, hull or duct.");
  page.tiles = {{"outliers", "outliers dropped"}, {"point_tolerance", "point tolerance for a loft", "mm"}};
  if (slices.miss) page.tiles.push_back({"max_distance", "from the input to the loft", "mm"});
  page.figures = {sheet().drawing};
  return page.html();
}

Sheet SliceDocument::sheet() const { return sections_sheet(slices.sections, slices.sections); }

}  // namespace fairloft
