#include <fmt/core.h>

#include "geometry/neighbours.h"
#include "report/blade/inspection_document.h"
#include "report/blade/probe_document.h"
#include "report/blade/rebuild_document.h"
#include "report/blade/section_table.h"
#include "report/page/page.h"

namespace fairloft {
namespace {

void add_shape_row(Page::Table& table, const std::string& label, const SectionShape& shape,
                   const SectionShape& first) {
  table.headings = {"section"};
  table.rows.push_back({label});
  for (const auto& [key, heading, value] : figures_of(shape, first)) {
    table.headings.emplace_back(heading);
    table.rows.back().push_back(value ? fmt::format("{:.3f}", *value) : "-");
  }
}

double colour_limit(const InspectionDocument& document) {
  return document.given_tolerance.value_or(std::max(document.inspection.statistics.greatest(), 1e-6));
}

/// The greatest deviations always, and a sample of the rest, laid on the nominal.
Scene deviation_map(const InspectionDocument& document, double limit) {
  constexpr size_t kMostPoints = 150000;
  constexpr size_t kMostTriangles = 120000;
  const Inspection& inspection = document.inspection;
  const Body& body = document.nominal->body;
  SurfaceScene surfaces;
  if (body.mesh().triangles.size() <= kMostTriangles) surfaces.add(body.mesh());
  Scene scene = surfaces.finished();
  scene.fields = {{"Deviation", "mm; orange is too much material, blue too little", {}, limit}};
  const size_t stride = inspection.points.size() / kMostPoints + 1;
  size_t extras = 0;
  const std::vector<std::uint32_t> order = spatial_order(inspection.points);
  for (size_t k = 0; k < order.size(); ++k) {
    const Deviation& deviation = inspection.deviations[order[k]];
    if (deviation.status != Deviation::kCounted) continue;
    const bool is_extreme =
        order[k] == inspection.worst_point || std::abs(deviation.form) > inspection.statistics.percentiles[2];
    if (k % stride != 0 && !(is_extreme && ++extras < kMostPoints / 4)) continue;
    const Body::Foot foot = body.foot_of(inspection.points[order[k]]);
    scene.points.push_back(foot.position + 2 * kBodyFineness * body.size() * body.normal_of(foot.triangle));
    scene.fields[0].values.push_back(deviation.form);
  }
  return scene;
}

Figure histogram_of(const InspectionDocument& document, double limit) {
  constexpr int kBins = 61;
  const double reach = 1.05 * std::max(limit, document.inspection.statistics.greatest());
  std::vector<double> counts(kBins);
  for (const Deviation& deviation : document.inspection.deviations) {
    if (deviation.status == Deviation::kCounted)
      ++counts[static_cast<size_t>(kBins * (deviation.form / reach + 1) / 2)];
  }
  const double most = std::ranges::max(counts);
  Figure figure{"How the deviations are spread", "deviation, mm", "number of points", most > 300 ? 1.0 : 0};
  std::vector<Point2> outline;
  for (int bin = 0; bin < kBins; ++bin) {
    const double from = reach * (2.0 * bin / kBins - 1);
    const double to = from + 2 * reach / kBins;
    outline.insert(outline.end(), {{from, 0}, {from, counts[bin]}, {to, counts[bin]}, {to, 0}});
  }
  figure.line(outline, "corridor");
  if (document.given_tolerance)
    figure.layers.push_back(
        {Figure::Kind::kSegments, {{-limit, 0}, {-limit, most}, {limit, 0}, {limit, most}}, "limit"});
  figure.legend = {{"limit", "tolerance"}};
  return figure;
}

Figure section_figure(const InspectedSection& section, size_t index, double limit, bool has_tolerance) {
  const double factor =
      std::max(1.0, std::pow(10, std::round(std::log10(0.03 * section.nominal.chord / limit))));
  const Outline& outline = section.outline;
  const bool is_wrapped = outline.chart.axis().has_value();
  Figure figure{fmt::format("Section {}", index + 1),
                is_wrapped ? "along the flow, unrolled, mm" : "in its plane, mm",
                is_wrapped ? "round the axis, mm" : "in its plane, mm",
                0,
                true,
                true};
  const auto add_offset = [&](const std::function<double(int)>& offset, std::string_view style) {
    std::vector<Point2> line;
    for (int i = 0; i <= count_of(outline.points); ++i)
      line.push_back(outline.point(i) - factor * offset(wrap(i, count_of(outline.points))) /
                                            outline.chart.scale(outline.point(i)) *
                                            left_of(outline.tangent(i)));
    figure.line(line, style);
  };
  if (has_tolerance) add_offset([&](int) { return limit; }, "limit");
  add_offset([](int) { return 0; }, "curve");
  add_offset([&](int i) { return section.offsets[i]; }, "graph");
  figure.legend = {{"curve", "nominal"},
                   {"graph", fmt::format("deviation, {:g} times", factor)},
                   {"limit", "upper tolerance"}};
  return figure;
}

}  // namespace

std::string ProbeDocument::html() const {
  Page page = page_of(*this, "Probe plan",
                      fmt::format("The fewest points from which each section is rebuilt within {}.",
                                  length_text(options.tolerance)));
  page.tiles = {
      {"count", "points"}, {"dense_count", "at a step of 0.1 mm"}, {"max_error", "greatest error", "mm"}};
  page.figures = {sheet().drawing};
  Page::Table& table = page.tables.emplace_back(Page::Table{"Sections", {"section", "points", "error, mm"}});
  for (size_t j = 0; j < nominal.size(); ++j)
    table.rows.push_back({std::to_string(j + 1), std::to_string(normals[j].size()), cell_of(plan.errors[j])});
  return page.html();
}

std::string RebuildDocument::html() const {
  Page page = page_of(*this, "Rebuilt blade",
                      fmt::format("The fair blade that passes within {} of each measured point.",
                                  length_text(point_tolerance)));
  page.tiles = {{"curvature_extrema", "curvature extrema"},
                {"max_distance", "greatest distance to a point", "mm"}};
  page.scene_title = "The surface";
  if (rebuilt.loft) page.scene = scene_of(*rebuilt.loft);
  page.figures = {sheet().drawing};
  page.tables = {{"Section parameters", {}}};
  for (size_t j = 0; j < shapes.size(); ++j)
    add_shape_row(page.tables[0], std::to_string(j + 1), shapes[j], shapes.front());
  return page.html();
}

std::string InspectionDocument::svg() const {
  Sheet sheet({});
  const double limit = colour_limit(*this);
  const auto measured = std::ranges::find_if(
      inspection.sections, [](const InspectedSection& own) { return own.measured.has_value(); });
  if (measured != inspection.sections.end())
    sheet.drawing =
        section_figure(*measured, measured - inspection.sections.begin(), limit, given_tolerance.has_value());
  sheet.plot = histogram_of(*this, limit);
  return sheet.svg(name, fmt::format("Greatest deviation {}", length_text(inspection.statistics.greatest())) +
                             (sheet.drawing.legend.empty() ? ""
                                                           : "; " + sheet.drawing.title + " with its " +
                                                                 sheet.drawing.legend[1].second));
}

std::string InspectionDocument::html() const {
  constexpr std::array kFits{"as they lie", "after the best rigid fit", "after the best fit of each section"};
  Page page = page_of(*this, "Inspection",
                      fmt::format("The deviation of the measured points from the nominal, {}.",
                                  kFits[static_cast<size_t>(alignment)]));
  const double greatest = inspection.statistics.greatest();
  if (given_tolerance) {
    page.verdict = {is_achieved(), fmt::format("{}: the greatest deviation is {}, and the tolerance {}",
                                               is_achieved() ? "PASS" : "FAIL", length_text(greatest),
                                               length_text(*given_tolerance))};
  }
  page.tiles = {{"lowest", "lowest deviation", "mm"},
                {"highest", "highest deviation", "mm"},
                {"rms", "RMS", "mm"},
                {"points", "points counted"}};
  const double limit = colour_limit(*this);
  page.scene_title = "Deviation map";
  page.scene = deviation_map(*this, limit);
  page.figures = {histogram_of(*this, limit)};
  page.tables = {{"Section parameters", {}}};
  const SectionShape* first = nullptr;
  for (size_t j = 0; j < inspection.sections.size(); ++j) {
    const InspectedSection& section = inspection.sections[j];
    add_shape_row(page.tables[0], fmt::format("{} nominal", j + 1), section.nominal,
                  inspection.sections.front().nominal);
    if (!section.measured) continue;
    if (first == nullptr) first = &*section.measured;
    add_shape_row(page.tables[0], "measured", *section.measured, *first);
    page.figures.push_back(section_figure(section, j, limit, given_tolerance.has_value()));
  }
  return page.html();
}

}  // namespace fairloft
