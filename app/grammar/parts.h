#pragma once

#include <CLI/CLI.hpp>

#include "commands.h"
#include "grammar/grammar.h"

namespace fairloft::app {

/// The commands, and where their options go.
class Grammar {
 public:
  using Work = std::function<Outcome(const CommonOptions&)>;
  /// Returns nothing if the options ask for a single job.
  using Batch = std::function<std::function<ExitStatus()>(const CommonOptions&)>;

  explicit Grammar(HeldFiles held);

  /// With the options of all commands. `work` must own whatever the command's other options are stored in.
  CLI::App& add_command(const char* name, const char* purpose, const char* inputs, Work work);
  void add_batch(const CLI::App& command, Batch batch);

  Invocation parse(std::vector<std::string> arguments);

 private:
  CLI::App program_{"Fair curves and lofted surfaces through points.", "fairloft"};
  CommonOptions common_;
  std::map<const CLI::App*, Work> works_;
  std::map<const CLI::App*, Batch> batches_;
};

void add_curve_commands(Grammar& grammar);
void add_loft_commands(Grammar& grammar);
void add_slice_commands(Grammar& grammar);
void add_blade_commands(Grammar& grammar);
void add_machine_commands(Grammar& grammar);

// Options that several commands have.
void add_choice(CLI::App& command, const char* name, std::string& value,
                const std::vector<std::string>& choices, const char* purpose);
void add_shape(CLI::App& command, ShapeOptions& options, const std::string& corners);
void add_forms(CLI::App& command, CurveOptions& options);
void add_cuts(CLI::App& command, SliceChoices& choices);

}  // namespace fairloft::app
