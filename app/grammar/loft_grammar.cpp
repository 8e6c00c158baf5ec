#include "grammar/parts.h"
#include "io/text/limits.h"

namespace fairloft::app {

void add_loft_commands(Grammar& grammar) {
  struct Chosen {
    ShapeOptions shape;
    LoftChoices loft;
  };
  const auto chosen = std::make_shared<Chosen>();
  CLI::App& loft = grammar.add_command(
      "loft", "The surface through sections; a solid if they are closed", "SECTIONS",
      [chosen](const CommonOptions& common) { return run_loft(common, chosen->shape, chosen->loft); });
  add_shape(loft, chosen->shape, "auto|none|all|I,J");
  loft.add_option("--kinks", chosen->loft.kinks, "Sections at which the surface may fold. Default: auto")
      ->type_name("auto|none|I,J");
  add_choice(loft, "--span", chosen->loft.span, {"fair", "straight"},
             "How the sections are joined. Default: fair");
  add_choice(loft, "--tip", chosen->loft.tip, {"flat", "round"},
             "The cap at the last section. Default: flat");
  add_choice(loft, "--mirror", chosen->loft.mirror, {"x", "y", "z"},
             "The sections are halves; this coordinate changes sign");
  loft.add_option("--max-poles", chosen->loft.max_poles,
                  "The most control points of a section, even if points are missed")
      ->check(CLI::Range(2, static_cast<int>(kMostCurvePoints)).description(""))
      ->type_name("N");
  loft.add_option("--guide", chosen->loft.guides,
                  "Points of curves along the span that the surface must follow. Repeatable")
      ->allow_extra_args(false)
      ->type_name("FILE");
  loft.add_flag("--surface", chosen->loft.surface_only, "Leave closed sections without caps");
}

}  // namespace fairloft::app
