#pragma once

#include <string>
#include <vector>

#include "io/text/files.h"
#include "options.h"
#include "outcome.h"

namespace fairloft::app {

/// Throws Error if an output is one of the inputs, or lies in no folder. This is known before any work is
/// done.
void check_places(const std::vector<std::string>& outputs, const std::vector<std::string>& inputs);

/// Shows what a long job is doing on one line of standard error, if that is a terminal.
void show_progress();

void print(const std::string& text);
void print_warnings(const std::vector<std::string>& warnings);
void print_error(const std::string& message);

/// Throws Error if one is an input of the document. Returns the lines that name them.
std::string write_outputs(const std::vector<FileSet>& sets, const Document& document);

template <class AnyDocument>
void check_outputs(const CommonOptions& options) {
  for (const std::string& path : options.outputs) format_for<AnyDocument>(path);
  check_places(options.outputs, options.inputs);
}

/// Writes the files and then the summary. No file is written unless all can be made.
ExitStatus deliver(const Outcome& outcome, const CommonOptions& options);

}  // namespace fairloft::app
