#include "grammar/parts.h"
#include "io/text/limits.h"

namespace fairloft::app {

void add_cuts(CLI::App& command, SliceChoices& choices) {
  CLI::Option* count =
      command.add_option("--sections", choices.sections, "Default: the cloud's own layers, or 9")
          ->check(CLI::Range(1, static_cast<int>(kMostSections)).description(""))
          ->type_name("N");
  command.add_option("--at", choices.levels, "The heights, radii or span fractions to cut at")
      ->delimiter(',')
      ->allow_extra_args(false)
      ->excludes(count)
      ->type_name("LIST");
  add_choice(command, "--by", choices.by, {"plane", "cylinder", "span"}, "The surfaces to cut on");
  command
      .add_option("--axis", choices.axis,
                  "Across the planes, or the axis of rotation. Default: the part's own span, or z")
      ->type_name("x|y|z|I,J,K");
  CLI::Option* hub =
      command.add_option("--hub", choices.hub, "The hub line, for span fractions")->type_name("FILE");
  hub->needs(
      command.add_option("--shroud", choices.shroud, "The shroud line")->type_name("FILE")->needs(hub));
}

void add_slice_commands(Grammar& grammar) {
  struct Chosen {
    SliceChoices cuts;
  };
  const auto chosen = std::make_shared<Chosen>();
  CLI::App& command =
      grammar.add_command("slice", "Ordered sections from a cloud, a mesh or a CAD model", "CLOUD",
                          [chosen](const CommonOptions& common) { return run_slice(common, chosen->cuts); });
  command.get_option("--tol")->description("Adds sections until their loft lies this near to the input");
  add_cuts(command, chosen->cuts);
}

}  // namespace fairloft::app
