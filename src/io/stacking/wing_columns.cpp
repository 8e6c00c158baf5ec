#include <fmt/core.h>

#include "io/stacking/planform_table.h"
#include "io/text/text.h"

namespace fairloft {
namespace {

using Quantity = Heading::Quantity;
using Measure = Heading::Measure;
using Column = PlanformColumns::Column;

/// A column of angles holds those of the panels, each beside one of its two rows.
std::vector<double> panel_angles(PlanformTable& table, const Column& column) {
  const Graph given = table.angles(column);
  const bool follows =
      !column.cells.front().number || (given.values.front() == 0 && given.values.back() != 0);
  table.source.state(fmt::format("\"{}\" is the angle of the panel that {} at its row", column.heading.text,
                                 follows ? "ends" : "starts"));
  std::vector<double> panels;
  for (size_t j = 1; j < table.planform.spans.size(); ++j)
    panels.push_back(given.places.empty() ? 0 : given.at(table.planform.spans[follows ? j : j - 1]));
  return panels;
}

template <class Slope>
Graph summed(PlanformTable& table, const std::vector<double>& panels, double start, Slope slope) {
  const std::vector<double>& spans = table.planform.spans;
  Graph graph{{spans.front()}, {start}};
  for (size_t j = 1; j < spans.size(); ++j)
    graph.add(spans[j], graph.values.back() + (spans[j] - spans[j - 1]) * slope(panels[j - 1]));
  return graph;
}

Graph offsets_in(PlanformTable& table, const Column* column) {
  if (column == nullptr) return {};
  const Heading& heading = column->heading;
  if (heading.is_angle()) {
    const std::vector<double> panels = panel_angles(table, *column);
    if (std::ranges::any_of(panels, [](double angle) { return std::abs(angle) > 85 * kDegree; }))
      table.refuse(*column, "has an angle of over 85 degrees; give offsets instead");
    return summed(table, panels, 0, [](double angle) { return std::tan(angle); });
  }
  Graph graph = table.lengths(*column);
  if (heading.measure == Measure::kBare && is_one_of(lower_case(heading.text), "sweep dihedral sweepback")) {
    if (!graph.values.empty() && graph.values.front() != 0)
      table.refuse(*column, "may hold offsets or angles; add its unit to the heading, such as [mm] or [deg]");
    table.source.state(fmt::format("\"{}\" holds offsets, not angles", heading.text));
  }
  return graph;
}

void read_twist(PlanformTable& table) {
  const Column* const column = table.first_of({Quantity::kTwist, Quantity::kWashout, Quantity::kPitch});
  if (column != nullptr)
    table.planform.twist = table.angles(*column, column->heading.quantity == Quantity::kWashout ? -1 : 1);
}

}  // namespace

void read_wing_columns(PlanformTable& table, const Column& span, bool is_turbine) {
  read_twist(table);
  const bool runs_along_z = span.heading.quantity == Quantity::kZ;

  const Column* const sweep = table.first_of(
      {Quantity::kNose, Quantity::kSweep, Quantity::kOffset, is_turbine ? Quantity::kY : Quantity::kX});
  const Column* const rise =
      table.first_of({Quantity::kRise, Quantity::kPrebend,
                      is_turbine ? Quantity::kX : (runs_along_z ? Quantity::kY : Quantity::kZ)});
  const Quantity along = sweep == nullptr ? Quantity::kSweep : sweep->heading.quantity;
  const bool is_of_nose = along == Quantity::kNose || (along == Quantity::kX && !table.has(Quantity::kPivot));
  const std::string pivot = table.read_pivot(is_of_nose ? 0 : 0.25);
  table.planform.sweeps_nose = is_of_nose || along == Quantity::kOffset;
  table.planform.sweep = offsets_in(table, sweep);
  if (along == Quantity::kOffset && rise != nullptr &&
      (rise->heading.is_angle() || lower_case(rise->heading.text) == "dihedral")) {
    const std::vector<double> panels = panel_angles(table, *rise);
    table.planform.reach =
        summed(table, panels, table.planform.spans.front(), [](double angle) { return std::cos(angle); });
    table.planform.rise = summed(table, panels, 0, [](double angle) { return std::sin(angle); });
    table.planform.stance = Planform::Stance::kMitred;
    table.planform.join = Planform::Join::kPanels;
    table.source.state("as in XFLR5, the span is measured along the panels, and the sections lean with them");
  } else {
    table.planform.rise = offsets_in(table, rise);
  }
  if (is_turbine) {
    table.source.make_turbine(table.planform);
  } else {
    if (runs_along_z) std::swap(table.planform.axes[1], table.planform.axes[2]);
    table.source.state(fmt::format("x runs aft, {} along the span and {} up; {} turns the nose {}",
                                   runs_along_z ? 'z' : 'y', runs_along_z ? 'y' : 'z',
                                   table.has(Quantity::kWashout) ? "washout" : "twist",
                                   table.has(Quantity::kWashout) ? "down" : "up"));
  }
  table.source.state(fmt::format(
      "sections turn about {}, and {}", pivot,
      sweep == nullptr ? "that line is unswept"
                       : fmt::format("\"{}\" moves {} aft", sweep->heading.text,
                                     table.planform.sweeps_nose ? "the leading edge" : "that point")));
}

}  // namespace fairloft
