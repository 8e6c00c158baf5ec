#include "grammar/parts.h"

namespace fairloft::app {
namespace {

void add_common(CLI::App& command, CommonOptions& options, const std::string& inputs) {
  constexpr int kMostThreads = 4096;
  const char* purpose = inputs == "MACHINE" ? "A machine file: .toml, TurboGrid's .inf or .geomTurbo"
                        : inputs == "FILE"  ? "A design file: .toml"
                                            : "Files to read; - is standard input";
  command.add_option(inputs, options.inputs, purpose)->required()->type_name("FILE");
  command
      .add_option("-o,--output", options.outputs, "File to write; its extension picks the format. Repeatable")
      ->allow_extra_args(false)
      ->type_name("FILE");
  command
      .add_option("--point-tol", options.point_tolerance,
                  "How far the result may pass from a point; 0 interpolates. Default: auto, the rounding of "
                  "the file's digits or the scatter of its points")
      ->type_name("auto|digits|LENGTH");
  command
      .add_option("--tol", options.tolerance,
                  "How far arcs, Beziers, points or a mesh may lie from the fair shape")
      ->type_name("LENGTH");
  command.add_option("--units", options.units, "Unit of the input. Default: what the file says, else mm")
      ->type_name("um|mm|cm|dm|m|km|mil|in|ft|yd");
  command.add_option("--scale", options.scale, "Multiplies the input, as by an airfoil's chord")
      ->type_name("FACTOR");
  command.add_option("--columns", options.columns, "The role of each column, as in _,x,y")->type_name("LIST");
  command.add_flag("--json", options.json, "Print one JSON object instead of the summary");
  command.add_option("--threads", options.threads, "Default: one for each core")
      ->check(CLI::Range(1, kMostThreads).description(""))
      ->type_name("N");
}

}  // namespace

void add_choice(CLI::App& command, const char* name, std::string& value,
                const std::vector<std::string>& choices, const char* purpose) {
  command.add_option(name, value, purpose)->check(CLI::IsMember(choices))->type_name("");
}

Grammar::Grammar(HeldFiles held) {
  program_.set_version_flag("--version", "fairloft " FAIRLOFT_VERSION);
  program_.require_subcommand(1);
  common_.held = std::make_shared<const HeldFiles>(std::move(held));
}

CLI::App& Grammar::add_command(const char* name, const char* purpose, const char* inputs, Work work) {
  CLI::App& command = *program_.add_subcommand(name, purpose);
  add_common(command, common_, inputs);
  works_[&command] = std::move(work);
  return command;
}

void Grammar::add_batch(const CLI::App& command, Batch batch) { batches_[&command] = std::move(batch); }

Invocation Grammar::parse(std::vector<std::string> arguments) {
  if (arguments.empty()) throw Error("name a command\n\n" + program_.help());
  try {
    std::ranges::reverse(arguments);
    program_.parse(arguments);
  } catch (const CLI::Success& request) {
    std::ostringstream text;
    program_.exit(request, text);
    return {.help = text.str()};
  } catch (const CLI::ParseError& error) {
    throw Error(std::string(error.what()) + "; see fairloft --help");
  }
  const CLI::App* command = program_.get_subcommands().front();
  if (const auto found = batches_.find(command); found != batches_.end()) {
    if (std::function<ExitStatus()> batch = found->second(common_))
      return {.common = common_, .batch = std::move(batch)};
  }
  return {.common = common_, .job = [work = works_.at(command), common = common_] { return work(common); }};
}

Invocation parse_arguments(std::vector<std::string> arguments, HeldFiles held) {
  Grammar grammar(std::move(held));
  add_curve_commands(grammar);
  add_loft_commands(grammar);
  add_slice_commands(grammar);
  add_blade_commands(grammar);
  add_machine_commands(grammar);
  return grammar.parse(std::move(arguments));
}

}  // namespace fairloft::app
