#include "grammar/parts.h"
#include "io/text/limits.h"

namespace fairloft::app {
namespace {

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

void add_counts(CLI::App& command, CurveOptions& options) {
  constexpr int kMost = static_cast<int>(kMostCurvePoints);
  command
      .add_option("--max-poles", options.max_poles,
                  "The most control points of a curve, even if points are missed")
      ->check(CLI::Range(2, kMost).description(""))
      ->type_name("N");
  command
      .add_option("--panels", options.panels,
                  "Point files get this many points, closer at tight places and edges")
      ->check(CLI::Range(2, kMost).description(""))
      ->excludes("--as", "--through-points", "--levels")
      ->type_name("N");
}

}  // namespace

void add_shape(CLI::App& command, ShapeOptions& options, const std::string& corners) {
  CLI::Option* open = command.add_flag("--open", options.open, "Leave the ends apart");
  command.add_flag("--closed", options.closed, "Join the last point to the first")->excludes(open);
  command.add_option("--corners", options.corners, "Where the tangent may jump. Default: auto")
      ->type_name(corners);
}

void add_forms(CLI::App& command, CurveOptions& options) {
  constexpr int kMostLevels = 20;
  constexpr int kMostDigits = 8;
  add_choice(command, "--as", options.form, {"bspline", "arcs", "bezier", "points"},
             "The form to write. Default: bspline");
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
  add_choice(command, "--gcode-units", options.gcode_units, {"mm", "in"}, "Default: mm");
  add_choice(command, "--plane", options.plane, {"xy", "xz", "yz"},
             "The machine's axes for the curve's x and y");
}

void add_curve_commands(Grammar& grammar) {
  struct Chosen {
    ShapeOptions shape;
    CurveOptions curve;
  };
  const auto chosen = std::make_shared<Chosen>();
  CLI::App& curve = grammar.add_command(
      "curve", "The curve with the fewest curvature extrema that the points allow", "POINTS",
      [chosen](const CommonOptions& common) { return run_curve(common, chosen->shape, chosen->curve); });
  add_shape(curve, chosen->shape, "auto|none|all|I,J");
  add_conditions(curve, chosen->curve);
  add_forms(curve, chosen->curve);
  add_counts(curve, chosen->curve);
  curve
      .add_option("--te-thickness", chosen->curve.edge,
                  "The thickness of an airfoil's trailing edge; 0 makes it sharp")
      ->type_name("LENGTH|N%");
  curve.add_flag("--show-cubic", chosen->curve.shows_cubic,
                 "In .svg and .html, draw the ordinary cubic spline too");
  CLI::Option* folder =
      curve.add_option("--out-dir", chosen->curve.out_dir, "Folder for one output of each input")
          ->type_name("DIR");
  curve.add_option("--format", chosen->curve.format, "Extension of those outputs. Default: step")
      ->needs(folder)
      ->type_name("EXT");

  CLI::App& analyze = grammar.add_command(
      "analyze", "Whether the points are enough and right: where to measure more, and which look mistyped",
      "POINTS",
      [chosen](const CommonOptions& common) { return run_analyze(common, chosen->shape, chosen->curve); });
  add_shape(analyze, chosen->shape, "auto|none|all|I,J");
  add_conditions(analyze, chosen->curve);
  grammar.add_batch(curve, [chosen](const CommonOptions& common) -> std::function<ExitStatus()> {
    if (common.inputs.size() == 1 && chosen->curve.out_dir.empty()) return {};
    return [chosen, common] { return run_batch(common, chosen->shape, chosen->curve); };
  });
}

}  // namespace fairloft::app
