#include <fmt/core.h>

#include "geometry/neighbours.h"
#include "report/machine/reverse_document.h"
#include "report/page/page.h"

namespace fairloft {
namespace {

/// The greatest deviations always, and a sample of the rest.
Scene wheel_deviation_map(const ReverseDocument& document, double limit) {
  constexpr size_t kMostPoints = 200000;
  const Comparison& comparison = document.reversed.comparison;
  const Machine& machine = *document.reversed.machine;
  Scene scene{
      .fields = {{"Deviation", "mm; orange is material that the result lacks, blue the opposite", {}, limit}},
      .axis = machine.spec.axis,
      .front = -machine.hub.side() * machine.spec.axis.direction()};
  const size_t stride = comparison.points.size() / kMostPoints + 1;
  size_t extras = 0;
  const std::vector<std::uint32_t> order = spatial_order(comparison.points);
  for (size_t k = 0; k < order.size(); ++k) {
    const double deviation = comparison.readings[order[k]].deviation;
    if (k % stride != 0 && !(std::abs(deviation) > limit && ++extras < kMostPoints / 4)) continue;
    scene.points.push_back(comparison.points[order[k]]);
    scene.fields[0].values.push_back(static_cast<float>(deviation));
  }
  return scene;
}

}  // namespace

Sheet ReverseDocument::sheet() const {
  constexpr size_t kDots = 1500;
  const Comparison& comparison = reversed.comparison;
  Sheet result = impeller.sheet();
  std::vector<Point3> missed;
  const double far = limit();
  for (size_t i = 0; i < comparison.points.size(); ++i) {
    if (std::abs(comparison.readings[i].deviation) > far) missed.push_back(comparison.points[i]);
  }
  std::vector<Point2> dots;
  for (const Point3 point : sample_of(missed, kDots))
    dots.push_back(reversed.machine->spec.axis.meridional(point));
  if (dots.empty()) return result;
  result.drawing.dots(dots, "point");
  result.drawing.legend.emplace_back("point", fmt::format("points over {:.3g} mm off", far));
  return result;
}

std::string ReverseDocument::html() const {
  const Comparison& comparison = reversed.comparison;
  Page page = page_of(*this, "Wheel",
                      fmt::format("The fair wheel that 95% of the input's hub and blades lie within {} of.",
                                  length_text(limit())));
  if (!page.verdict) page.verdict = {true, "The result explains the input"};
  page.tiles = {{"blade_count", "main blades"},
                {"splitters", "splitters to each"},
                {"diameter", "diameter", "mm"},
                {"root_fillet", "root fillet", "mm"},
                {"p95", "95% of the hub and the blades within", "mm"}};
  page.scene_title = "Deviation map";
  page.scene = wheel_deviation_map(*this, given_tolerance.value_or(std::clamp(
                                              2 * comparison.bladed.percentiles[2], limit() / 30, limit())));
  page.figures = {sheet().drawing};
  Page::Table& table = page.tables.emplace_back(
      Page::Table{"Each blade against the mean one",
                  {"blade", "points", "mean, mm", "rms, mm", "95%, mm", "99%, mm", ""}});
  for (const BladeDeviation& blade : comparison.each_blade) {
    const Statistics& own = blade.statistics;
    table.rows.push_back({name_of(blade), std::to_string(own.count), cell_of(own.mean), cell_of(own.rms),
                          cell_of(own.percentiles[1]), cell_of(own.percentiles[2]),
                          blade.is_damaged ? "left out" : ""});
  }
  return page.html();
}

}  // namespace fairloft
