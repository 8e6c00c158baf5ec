#pragma once

#include <string>
#include <vector>

#include "io/files.h"
#include "options.h"

namespace fairloft::app {

/// Throws Error if an output is one of the inputs, or lies in no folder. This is known before any work is
/// done.
void check_places(const std::vector<std::string>& outputs, const std::vector<std::string>& inputs);

/// Shows what a long job is doing on one line of standard error, if that is a terminal.
void show_progress();

void print(const std::string& text);
void print_warnings(const std::vector<std::string>& warnings);
void print_error(const std::string& message);

template <class AnyDocument>
void check_outputs(const CommonOptions& options) {
  for (const std::string& path : options.outputs) format_for<AnyDocument>(path);
  check_places(options.outputs, options.inputs);
}

/// Writes the files and then the summary. No file is written unless all can be made.
template <class AnyDocument>
ExitStatus deliver(const AnyDocument& document, const CommonOptions& options) {
  std::vector<std::string> sources;
  for (const Input& input : document.inputs) sources.push_back(input.file.path.string());
  check_places(options.outputs, sources);
  print_warnings(document.warnings());
  std::vector<std::string> contents;
  contents.reserve(options.outputs.size());
  for (const std::string& path : options.outputs) contents.push_back(content_for(document, path));
  std::string written;
  for (size_t i = 0; i < contents.size(); ++i) {
    write_whole(options.outputs[i], contents[i]);
    written += "Wrote " + options.outputs[i] + "\n";
  }
  print(options.json ? document.json(false) : document.summary() + written);
  return document.is_achieved() ? kDone : kMissed;
}

}  // namespace fairloft::app
