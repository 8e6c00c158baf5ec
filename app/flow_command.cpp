#include "commands.h"
#include "machines.h"
#include "output.h"
#include "report/machine/flow_document.h"

namespace fairloft::app {
namespace {

namespace fs = std::filesystem;

/// The name, or the first with a number after it that is not taken.
fs::path free_folder(const std::string& name) {
  std::error_code error;
  fs::path folder = name;
  for (int number = 2; fs::exists(folder, error); ++number) folder = name + "_" + std::to_string(number);
  return folder;
}

}  // namespace

Outcome run_flow(const CommonOptions& common, const MachineChoices& machine, const FlowChoices& choices) {
  check_outputs<FlowDocument>(common);
  FlowDocument document{read_machine(common.inputs, common), {}, choices.case_only};
  std::vector<MachineDocument> machines{document};
  if (!choices.other.empty()) {
    MachineDocument& other = machines.emplace_back(read_machine({choices.other}, common));
    std::vector<std::string> paths;
    for (const Input& input : other.inputs) paths.push_back(input.file.path.string());
    check_places(common.outputs, paths);
    Machine alike = *other.machine;
    if (!alike.spec.flow) alike.spec.flow = document.machine->spec.flow;
    other.machine = std::make_shared<Machine>(alike);
  }
  FlowOptions options{
      {}, Fineness::kCoarse, choices.case_only, choices.ranks, choices.iterations, machine.stations};
  if (choices.mesh != "coarse")
    options.fineness = choices.mesh == "fine" ? Fineness::kFine : Fineness::kMedium;
  for (const MachineDocument& own : machines) {
    const PointFile& file = own.inputs.front().file;
    // OpenFOAM drops spaces and other signs from the name of a case.
    options.folder = free_folder(plain_ascii(file.path.stem().string(), " \"'$;{}") + "_flow");
    if (!choices.folder.empty())
      options.folder =
          document.entries.empty() ? fs::path(choices.folder) : fs::path(choices.folder) / "other";
    document.entries.push_back(
        {file.name, naming(file.name, [&] { return fairloft::run_flow(*own.machine, options); })});
  }
  return outcome_of(std::move(document));
}

}  // namespace fairloft::app
