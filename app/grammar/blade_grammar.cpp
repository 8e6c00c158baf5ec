#include "grammar/parts.h"

namespace fairloft::app {
namespace {

void add_cascade(CLI::App& command, BladeChoices& choices) {
  add_choice(command, "--flow-axis", choices.flow_axis, {"x", "y", "z", "-x", "-y", "-z"}, "Downstream");
  CLI::Option* pitch = command.add_option("--pitch", choices.pitch, "From blade to blade, for the throat")
                           ->type_name("LENGTH");
  CLI::Option* blades = command.add_option("--blades", choices.blades, "Their number, for the pitch")
                            ->check(CLI::Range(1e-3, 1e4).description(""))
                            ->excludes(pitch)
                            ->type_name("N");
  CLI::Option* lift =
      command
          .add_option("--lift", choices.lift,
                      "Zweifel's lift coefficient, for the pitch; several run from hub to tip")
          ->check(CLI::Range(1e-3, 1e4).description(""))
          ->delimiter(',')
          ->allow_extra_args(false)
          ->excludes(pitch, blades)
          ->type_name("LIST");
  command.add_option("--flow-angles", choices.flow_angles, "From the axis, in degrees")
      ->delimiter(',')
      ->allow_extra_args(false)
      ->needs(lift)
      ->type_name("IN,OUT");
}

}  // namespace

void add_blade_commands(Grammar& grammar) {
  struct Chosen {
    SliceChoices cuts;
    BladeChoices blade;
    InspectChoices inspect;
  };
  const auto chosen = std::make_shared<Chosen>();
  CLI::App& probe = grammar.add_command(
      "probe", "The fewest points to measure", "NOMINAL",
      [chosen](const CommonOptions& common) { return run_probe(common, chosen->cuts, chosen->blade); });
  probe.get_option("--tol")->description(
      "How far the rebuilt sections may lie from the nominal. Default: 0.05 mm");
  probe.get_option("--point-tol")
      ->description("That of the rebuild. Default: 0.01 mm, or a fifth of --tol if that is less");
  probe.add_flag("--paired", chosen->blade.paired, "The same places on all sections: a rectangular net");
  add_cuts(probe, chosen->cuts);

  CLI::App& rebuild = grammar.add_command(
      "rebuild", "A blade from few measured points", "MEASURED",
      [chosen](const CommonOptions& common) { return run_rebuild(common, chosen->blade); });
  rebuild.get_option("--point-tol")->description("How far the blade may pass from a point. Default: 0.01 mm");
  rebuild
      .add_option("--probe-radius", chosen->blade.probe_radius,
                  "The points are centres of a ball of this radius")
      ->type_name("LENGTH");
  add_cascade(rebuild, chosen->blade);
  for (CLI::App* command : {&probe, &rebuild})
    add_choice(*command, "--corners", chosen->blade.corners, {"auto", "none"},
               "Whether edges may be sharp or blunt. Default: none");

  CLI::App& inspect =
      grammar.add_command("inspect", "Deviation from a nominal, allowance and section parameters", "MEASURED",
                          [chosen](const CommonOptions& common) {
                            return run_inspect(common, chosen->cuts, chosen->blade, chosen->inspect);
                          });
  inspect.get_option("--tol")->description("The greatest deviation that passes");
  inspect.get_option("--point-tol")
      ->description("How far the nominal may pass from the points of its sections");
  inspect.add_option("--nominal", chosen->inspect.nominal, "Sections, STEP, IGES or a mesh")
      ->required()
      ->type_name("FILE");
  inspect.add_option("--nominal-units", chosen->inspect.nominal_units, "Default: what it says, else --units")
      ->type_name("um|mm|cm|dm|m|km|mil|in|ft|yd");
  add_choice(inspect, "--align", chosen->inspect.align, {"none", "best", "section"},
             "The rigid fit. Default: best");
  add_cuts(inspect, chosen->cuts);
  add_cascade(inspect, chosen->blade);
}

}  // namespace fairloft::app
