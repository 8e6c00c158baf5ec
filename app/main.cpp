// The grammar of the command line. It is all in this file because the parser's header is slow to compile.
#include <CLI/CLI.hpp>

#include "commands.h"
#include "output.h"
#include "solver/parallel.h"

namespace fairloft::app {
namespace {

void add_common(CLI::App& command, CommonOptions& options, const std::string& inputs) {
  constexpr int kMostThreads = 4096;
  command.add_option(inputs, options.inputs, "Files of points; - is standard input")
      ->required()
      ->type_name("FILE");
  command
      .add_option("-o,--output", options.outputs, "File to write; its extension picks the format. Repeatable")
      ->allow_extra_args(false)
      ->type_name("FILE");
  command
      .add_option("--point-tol", options.point_tolerance,
                  "How far the result may pass from a point; 0 interpolates. Default: the rounding of the "
                  "file's digits")
      ->type_name("LENGTH");
  command
      .add_option("--tol", options.tolerance,
                  "How far arcs, Beziers, points or a mesh may lie from the fair shape")
      ->type_name("LENGTH");
  command.add_option("--units", options.units, "Unit of the input. Default: what the file says, else mm")
      ->type_name("mm|cm|m|in|ft");
  command.add_option("--scale", options.scale, "Multiplies the input, as by an airfoil's chord")
      ->type_name("FACTOR");
  command.add_option("--columns", options.columns, "The role of each column, as in _,x,y")->type_name("LIST");
  command.add_flag("--json", options.json, "Print one JSON object instead of the summary");
  command.add_option("--threads", options.threads, "Default: one for each core")
      ->check(CLI::Range(1, kMostThreads).description(""))
      ->type_name("N");
}

void add_shape(CLI::App& command, ShapeOptions& options, const std::string& corners) {
  CLI::Option* open = command.add_flag("--open", options.open, "Leave the ends apart");
  command.add_flag("--closed", options.closed, "Join the last point to the first")->excludes(open);
  command.add_option("--corners", options.corners, "Where the tangent may jump. Default: auto")
      ->type_name(corners);
}

void add_conditions(CLI::App& command, CurveOptions& options) {
  command.add_option("--pin", options.pins, "Points to pass through exactly; they count from 1")
      ->type_name("I,J")
      ->join(',');
  command.add_option("--tangent", options.tangents, "The direction at a point. Repeatable")
      ->allow_extra_args(false)
      ->type_name("I:DX,DY[,DZ]");
  command
      .add_option("--curvature", options.curvatures,
                  "The curvature at a point, positive to the left. Repeatable")
      ->allow_extra_args(false)
      ->type_name("I:K");
}

void add_forms(CLI::App& command, CurveOptions& options) {
  constexpr int kMostLevels = 20;
  constexpr int kMostDigits = 8;
  command.add_option("--as", options.form, "The form to write. Default: bspline")
      ->check(CLI::IsMember({"bspline", "arcs", "bezier", "points"}))
      ->type_name("");
  command.add_flag("--through-points", options.through_points,
                   "Give arcs or Beziers a joint at each point: two arcs a span");
  command.add_option("--levels", options.levels, "Halve each span this often, instead of meeting --tol")
      ->check(CLI::Range(0, kMostLevels).description(""))
      ->type_name("N");
  command.add_option("--digits", options.digits, "Decimals of G-code. Default: 4, or 5 for inches")
      ->check(CLI::Range(1, kMostDigits).description(""))
      ->type_name("N");
  command.add_option("--feed", options.feed, "Feed of G-code, for each minute. Default: 300 mm or 12 in")
      ->type_name("F");
  command.add_option("--gcode-units", options.gcode_units, "Default: mm")
      ->check(CLI::IsMember({"mm", "in"}))
      ->type_name("");
  command.add_option("--plane", options.plane, "The machine's axes for the curve's x and y")
      ->check(CLI::IsMember({"xy", "xz", "yz"}))
      ->type_name("");
  CLI::Option* folder =
      command.add_option("--out-dir", options.out_dir, "Folder for one output of each input")
          ->type_name("DIR");
  command.add_option("--format", options.format, "Extension of those outputs. Default: step")
      ->needs(folder)
      ->type_name("EXT");
}

int run(int argc, char** argv) {
  CLI::App program("Fair curves and lofted surfaces through points.", "fairloft");
  program.set_version_flag("--version", "fairloft " FAIRLOFT_VERSION);
  program.require_subcommand(1);
  CommonOptions common;
  ShapeOptions shape;
  std::function<ExitStatus()> job;
  const auto add_command = [&](const char* name, const char* purpose, const char* inputs,
                               std::function<ExitStatus()> work) -> CLI::App& {
    CLI::App& command = *program.add_subcommand(name, purpose);
    add_common(command, common, inputs);
    return *command.callback([&job, work = std::move(work)] { job = work; });
  };

  CurveOptions curve_options;
  CLI::App& curve = add_command("curve", "The curve with the fewest curvature extrema that the points allow",
                                "POINTS", [&] { return run_curve(common, shape, curve_options); });
  add_shape(curve, shape, "auto|none|I,J");
  add_conditions(curve, curve_options);
  add_forms(curve, curve_options);

  CLI::App& analyze = add_command(
      "analyze", "What the points allow: monotone runs, forced extrema, the corridor, suspect points",
      "POINTS", [&] { return run_analyze(common, shape, curve_options); });
  add_shape(analyze, shape, "auto|none|I,J");
  add_conditions(analyze, curve_options);

  LoftChoices loft_choices;
  CLI::App& loft = add_command("loft", "The surface through sections; a solid if they are closed", "SECTIONS",
                               [&] { return run_loft(common, shape, loft_choices); });
  add_shape(loft, shape, "auto|none");
  loft.add_option("--guide", loft_choices.guides,
                  "Points of curves along the span that the surface must follow. Repeatable")
      ->allow_extra_args(false)
      ->type_name("FILE");
  loft.add_flag("--surface", loft_choices.surface_only, "Leave closed sections without caps");

  try {
    program.parse(argc, argv);
  } catch (const CLI::Success& request) {
    return program.exit(request);
  } catch (const CLI::ParseError& error) {
    print_error(std::string(error.what()) + "; see fairloft --help");
    return kBadInput;
  }
  ExitStatus status = kDone;
  with_threads(common.threads, [&] { status = job(); });
  return status;
}

}  // namespace
}  // namespace fairloft::app

int main(int argc, char** argv) {
  try {
    return fairloft::app::run(argc, argv);
  } catch (const std::exception& error) {
    fairloft::app::print_error(error.what());
    return fairloft::app::kBadInput;
  }
}
