#include "report/machine/flow_document.h"

#include <fmt/core.h>

#include "curve/contour.h"
#include "io/write/point_writer.h"

namespace fairloft {
namespace {

std::string results_text(const FlowRun::Results& results) {
  const Performance& own = results.performance;
  std::string text = fmt::format("  mass flow {:.4g} kg/s, total pressure ratio {:.4f}", own.mass_flow,
                                 own.total_pressure_ratio);
  if (own.efficiency) text += fmt::format(", efficiency {:.1f}%", 100 * *own.efficiency);
  text += fmt::format("\n  mass balances within {:.2g}%", 100 * std::abs(own.mass_imbalance));
  if (own.efficiency)
    text += fmt::format("; total enthalpy rises by {:.5g} J/kg, and Euler's work is {:.5g} J/kg",
                        own.enthalpy_rise, own.euler_work);
  const std::vector<size_t> falls = pressure_falls(results.pressures);
  text += falls.empty() ? "\n  the mean pressure rises all along the channel\n"
                        : "\n  the mean pressure falls on the way to " + name_points(falls, "station") + "\n";
  text += "  station  along, mm  mean, kPa  least, kPa  greatest, kPa\n";
  for (size_t i = 0; i < results.pressures.size(); ++i) {
    const auto [along, mean, least, most] = results.pressures[i];
    text += fmt::format("  {:7}  {:9.2f}  {:9.2f}  {:10.2f}  {:13.2f}\n", i + 1, along, mean / 1000,
                        least / 1000, most / 1000);
  }
  return text;
}

/// A run without results leaves a file that says so, and holds no points.
std::string streamline_text(const FlowDocument& document) {
  const FlowRun& run = document.entries.front().run;
  return run.results ? txt_of({document.name, {run.results->streamline}, document.unit()})
                     : "# The flow has no results.\n";
}

}  // namespace

std::vector<size_t> pressure_falls(const std::vector<SectionPressure>& pressures) {
  std::vector<size_t> falls;
  for (size_t i = 1; i < pressures.size(); ++i) {
    if (pressures[i].mean < pressures[i - 1].mean) falls.push_back(i);
  }
  return falls;
}

std::vector<Format<FlowDocument>> FlowDocument::formats() {
  return {{"html htm", &FlowDocument::html},
          {"csv", &FlowDocument::csv},
          {"txt", streamline_text},
          {"json", [](const FlowDocument& d) { return d.json(true); }}};
}

bool FlowDocument::is_achieved() const {
  return case_only ||
         std::ranges::all_of(entries, [](const Entry& entry) { return entry.run.results.has_value(); });
}

std::string FlowDocument::summary() const {
  std::string text = heading();
  for (const auto& [own_name, run] : entries) {
    text += fmt::format("{}: the case {} has {} cells, and turns at {:.6g} rpm{}; ", own_name,
                        printable(run.folder.string()), run.cells, std::abs(run.rpm),
                        run.rpm == 0 ? "" : (run.rpm > 0 ? ", right-handed" : ", left-handed"));
    text += run.results
                ? fmt::format("it converged in {} iterations\n", run.iterations) + results_text(*run.results)
                : (case_only ? "it was not run\n" : "it did not converge, so there are no results\n");
  }
  return text;
}

std::vector<std::string> FlowDocument::warnings() const {
  std::vector<std::string> result = MachineDocument::warnings();
  for (const auto& [own_name, run] : entries) {
    for (const std::string& note : run.notes) {
      if (std::ranges::find(result, note) == result.end()) result.push_back(note);
    }
    if (!run.failure.empty()) result.push_back(own_name + ": " + run.failure);
    if (!run.results) continue;
    const Performance& own = run.results->performance;
    if (own.efficiency && std::abs(own.enthalpy_rise - own.euler_work) > 0.03 * std::abs(own.euler_work))
      result.push_back(own_name +
                       ": the rise in enthalpy is over 3% off Euler's work, so trust the efficiency little; "
                       "try a finer --mesh");
  }
  return result;
}

std::string FlowDocument::csv() const {
  std::string text = "machine,station,along_mm,mean_pa,least_pa,greatest_pa\n";
  for (size_t m = 0; m < entries.size(); ++m) {
    const std::optional<FlowRun::Results>& results = entries[m].run.results;
    for (size_t i = 0; results && i < results->pressures.size(); ++i) {
      const auto [along, mean, least, most] = results->pressures[i];
      text += fmt::format("{},{},{:.6g},{:.7g},{:.7g},{:.7g}\n", m + 1, i + 1, along, mean, least, most);
    }
  }
  return text;
}

}  // namespace fairloft
