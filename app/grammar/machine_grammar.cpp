#include "grammar/parts.h"
#include "reverse_command.h"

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

void add_reverse_command(Grammar& grammar) {
  const auto choices = std::make_shared<ReverseChoices>();
  CLI::App& reverse =
      grammar.add_command("reverse", "The CAD model of a whole wheel, from its scan or its mesh", "WHEEL",
                          [choices](const CommonOptions& common) { return run_reverse(common, *choices); });
  reverse.get_option("--tol")->description(
      "How far 95% of the hub and the blades may lie from the result. Default: 0.3% of the diameter");
  reverse.get_option("--point-tol")
      ->description(
          "How far the fair wheel may pass from the mean blade's sections. Default: by the input's noise");
  reverse
      .add_option("--axis", choices->axis, "In the input's frame. Like all below, it is found unless given")
      ->delimiter(',')
      ->allow_extra_args(false)
      ->type_name("x|y|z|X,Y,Z,DX,DY,DZ");
  const auto add_count = [&](const char* name, std::optional<int>& value, int least, int most,
                             const char* purpose) {
    reverse.add_option(name, value, purpose)->check(CLI::Range(least, most).description(""))->type_name("N");
  };
  add_count("--blades", choices->blades, 2, 500, "The number of main blades");
  add_count("--splitters", choices->splitters, 0, 2, "The number between two main blades");
  add_count("--sections", choices->sections, 2, 50, "Of each blade, at even spans");
  reverse.add_option("--hub", choices->hub, "Its meridian in the result's frame, as -o NAME.toml writes it")
      ->type_name("FILE");
  reverse.add_option("--shroud", choices->shroud, "The same for the tips' envelope")->type_name("FILE");
  add_choice(reverse, "--inlet", choices->inlet, {"low", "high"},
             "Of an axial wheel: at which end of the result's axis");
  reverse.add_option("--edges", choices->edges, "The leading and the trailing one")
      ->delimiter(',')
      ->allow_extra_args(false)
      ->check(CLI::IsMember({"round", "blunt"}))
      ->type_name("LIST");
  reverse.add_option("--root-fillet", choices->root_fillet, "Its radius")->type_name("LENGTH");
  reverse.add_option("--bore", choices->bore, "Its diameter")->type_name("LENGTH");
  reverse
      .add_option("--back-thickness", choices->back_thickness,
                  "From the hub's rearmost point to the back face")
      ->type_name("LENGTH");
  reverse.add_flag("--keep-damaged", choices->keep_damaged, "Count a blade that lies far from the others");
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

  add_reverse_command(grammar);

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
                  "Points for the axial line, instead of midway between walls and blades")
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
