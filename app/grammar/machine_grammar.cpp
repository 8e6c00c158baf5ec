#include "grammar/parts.h"

namespace fairloft::app {
namespace {

void add_stations(CLI::App& command, MachineChoices& choices) {
  constexpr int kMostStations = 200;
  command.add_option("--stations", choices.stations, "Sections from inlet to outlet. Default: 9")
      ->check(CLI::Range(2, kMostStations).description(""))
      ->type_name("N");
}

void add_flow_options(CLI::App& flow, FlowChoices& choices) {
  constexpr int kMostRanks = 256;
  constexpr int kMostIterations = 1000000;
  add_choice(flow, "--mesh", choices.mesh, {"coarse", "medium", "fine"}, "Default: coarse");
  flow.add_option("--case", choices.folder,
                  "A new folder for the case. Default: the machine's name with _flow")
      ->type_name("DIR");
  flow.add_flag("--case-only", choices.case_only, "Write the case, and do not run it");
  flow.add_option("--compare", choices.other, "Another machine to run and set beside it")
      ->type_name("MACHINE");
  flow.add_option("--ranks", choices.ranks, "Processes of MPI. Default: 1")
      ->check(CLI::Range(1, kMostRanks).description(""))
      ->type_name("N");
  flow.add_option("--iterations", choices.iterations, "The most. Default: 4000")
      ->check(CLI::Range(1, kMostIterations).description(""))
      ->type_name("N");
}

}  // namespace

void add_machine_commands(Grammar& grammar) {
  struct Chosen {
    CurveOptions curve;
    MachineChoices machine;
    FlowChoices flow;
  };
  const auto chosen = std::make_shared<Chosen>();
  add_forms(grammar.add_command(
                "design", "Design curves: meridional contours and camber lines", "FILE",
                [chosen](const CommonOptions& common) { return run_design(common, chosen->curve); }),
            chosen->curve);

  CLI::App& impeller = grammar.add_command(
      "impeller", "The whole wheel as one solid", "MACHINE",
      [chosen](const CommonOptions& common) { return run_impeller(common, chosen->machine); });
  impeller.add_option("--parts", chosen->machine.parts, "What to write. Default: wheel")
      ->delimiter(',')
      ->allow_extra_args(false)
      ->check(CLI::IsMember({"wheel", "shroud", "passage"}))
      ->type_name("LIST");
  impeller.add_option("--tip-clearance", chosen->machine.tip_clearance, "Overrides the machine file")
      ->type_name("LENGTH");
  impeller.add_option("--root-fillet", chosen->machine.root_fillet, "Its radius; overrides the machine file")
      ->type_name("LENGTH");
  impeller.add_option("--bore", chosen->machine.bore, "Its diameter; overrides the machine file")
      ->type_name("LENGTH");

  CLI::App& channel = grammar.add_command(
      "channel", "The areas of the passage between two blades", "MACHINE",
      [chosen](const CommonOptions& common) { return run_channel(common, chosen->machine); });
  add_stations(channel, chosen->machine);
  channel
      .add_option("--streamline", chosen->machine.streamline,
                  "Points for the axial line, instead of the centroids")
      ->type_name("FILE");
  CLI::Option* optimize = channel.add_flag("--optimize", chosen->machine.optimize,
                                           "Move the hub so that the areas follow a smooth monotone law");
  channel
      .add_option("--law", chosen->machine.law, "Areas at even steps to follow instead, in the input's unit")
      ->delimiter(',')
      ->allow_extra_args(false)
      ->check(CLI::Range(1e-12, 1e12).description(""))
      ->needs(optimize)
      ->type_name("LIST");

  CLI::App& flow = grammar.add_command(
      "flow", "The flow through one passage, by OpenFOAM", "MACHINE",
      [chosen](const CommonOptions& common) { return run_flow(common, chosen->machine, chosen->flow); });
  add_stations(flow, chosen->machine);
  add_flow_options(flow, chosen->flow);
}

}  // namespace fairloft::app
