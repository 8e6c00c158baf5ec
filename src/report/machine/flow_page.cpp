#include <fmt/core.h>

#include "report/machine/flow_document.h"
#include "report/page/page.h"

namespace fairloft {
namespace {

Figure residual_figure(const FlowDocument::Entry& entry) {
  constexpr std::array<std::pair<const char*, const char*>, 4> kShown{
      {{"p", "curve"}, {"Ux", "graph"}, {"h", "other"}, {"k", "mesh"}}};
  Figure figure{
      "Residuals of " + entry.name, "iteration number", "residual, as a power of 10", 0, false, true};
  for (const auto& [field, style] : kShown) {
    if (!entry.run.residuals.contains(field)) continue;
    std::vector<Point2> graph;
    for (const double residual : entry.run.residuals.at(field))
      graph.push_back({count_of(graph) + 1.0, std::log10(std::max(residual, 1e-12))});
    figure.line(graph, style);
    figure.legend.emplace_back(style, field);
  }
  return figure;
}

void add_results(Page& page, Figure& pressures, const std::string& name, const FlowRun::Results& results,
                 std::string_view style) {
  const Performance& own = results.performance;
  page.tables[0].rows.push_back(
      {name, cell_of(own.mass_flow), fmt::format("{:.4f}", own.total_pressure_ratio), cell_of(own.efficiency),
       cell_of(own.enthalpy_rise), cell_of(own.euler_work), cell_of(100 * own.mass_imbalance)});
  Page::Table& table = page.tables.emplace_back(Page::Table{
      "Static pressure in " + name, {"station", "along, mm", "mean, kPa", "least, kPa", "greatest, kPa"}});
  std::vector<Point2> means;
  std::vector<Point2> ranges;
  for (const auto [along, mean, least, most] : results.pressures) {
    means.push_back({along, mean / 1000});
    ranges.insert(ranges.end(), {{along, least / 1000}, {along, most / 1000}});
    table.rows.push_back({std::to_string(means.size()), cell_of(along), fmt::format("{:.2f}", mean / 1000),
                          fmt::format("{:.2f}", least / 1000), fmt::format("{:.2f}", most / 1000)});
  }
  pressures.line(means, style);
  pressures.layers.push_back({Figure::Kind::kSegments, ranges, style});
  pressures.legend.emplace_back(style, name);
}

}  // namespace

std::string FlowDocument::html() const {
  const OperatingPoint point = machine->spec.flow.value_or(OperatingPoint{});
  Page page = page_of(
      *this, "Flow",
      fmt::format("The steady flow through one pitch at {:.6g} rpm, from {:.5g} kPa and {:.5g} K, {}.",
                  std::abs(point.speed) * 30 / kPi, point.inlet_total_pressure / 1000,
                  point.inlet_total_temperature,
                  point.mass_flow ? fmt::format("with {:.5g} kg/s", *point.mass_flow)
                                  : fmt::format("to {:.5g} kPa", point.outlet_pressure.value_or(0) / 1000)));
  if (!is_achieved()) page.verdict = {false, "A run did not converge, and has no results"};
  page.tiles = {{"mass_flow", "mass flow", "kg/s"},
                {"total_pressure_ratio", "total pressure ratio"},
                {"efficiency", "efficiency"},
                {"cells", "cells"}};
  page.tables = {{"Performance",
                  {"machine", "mass flow, kg/s", "total pressure ratio", "efficiency", "enthalpy rise, J/kg",
                   "Euler's work, J/kg", "mass imbalance, %"}}};
  Figure pressures{"Static pressure on the sections: mean and range", "length along the passage, mm",
                   "pressure, kPa"};
  Sheet view = meridional_sheet(*machine);
  for (const Entry& entry : entries) {
    if (entry.run.results)
      add_results(page, pressures, entry.name, *entry.run.results,
                  &entry == entries.data() ? "curve" : "other");
  }
  if (const std::optional<FlowRun::Results>& results = entries.front().run.results) {
    std::vector<Point2> path;
    for (const Point3 place : results->streamline) path.push_back(machine->spec.axis.meridional(place));
    view.drawing.line(path, "limit");
    view.drawing.legend.emplace_back("limit", "streamline");
  }
  page.figures = {pressures, view.drawing};
  for (const Entry& entry : entries) page.figures.push_back(residual_figure(entry));
  return page.html();
}

}  // namespace fairloft
