#include "commands.h"
#include "machine/passage.h"
#include "machines.h"
#include "output.h"

namespace fairloft::app {

Outcome run_impeller(const CommonOptions& common, const MachineChoices& choices) {
  check_outputs<ImpellerDocument>(common);
  ImpellerDocument document{read_machine(common.inputs, common)};
  Machine machine = *document.machine;
  const auto take = [&](const std::string& text, const char* option, double& length) {
    if (!text.empty()) length = length_option(text, document.unit(), option, true);
  };
  take(choices.tip_clearance, "--tip-clearance", machine.spec.tip_clearance);
  take(choices.root_fillet, "--root-fillet", machine.spec.root_fillet);
  take(choices.bore, "--bore", machine.spec.bore_diameter);
  document.machine = std::make_shared<Machine>(machine);
  naming(document.inputs.front().file.name, [&] {
    document.wheel = build_wheel(machine);
    const auto wants = [&](const char* part) { return std::ranges::count(choices.parts, part) > 0; };
    if (wants("wheel")) document.parts.emplace_back("wheel", document.wheel.solid);
    if (wants("shroud")) document.parts.emplace_back("shroud", shroud_surface(machine));
    if (wants("passage")) document.parts.emplace_back("passage", Passage(machine).solid());
  });
  return outcome_of(std::move(document));
}

}  // namespace fairloft::app
