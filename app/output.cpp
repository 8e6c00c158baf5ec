#include "output.h"

#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstdio>
#include <set>

#include "io/text/text.h"
#include "solver/progress.h"

namespace fairloft::app {
namespace {

/// The same for all names and links of one file.
std::optional<std::pair<dev_t, ino_t>> identity_of(const std::string& path) {
  struct stat status {};
  const int result = path == "-" ? fstat(fileno(stdin), &status) : stat(path.c_str(), &status);
  return result == 0 ? std::optional(std::pair(status.st_dev, status.st_ino)) : std::nullopt;
}

}  // namespace

void check_places(const std::vector<std::string>& outputs, const std::vector<std::string>& inputs) {
  std::set<std::optional<std::pair<dev_t, ino_t>>> taken;
  for (const std::string& input : inputs) taken.insert(identity_of(input));
  taken.erase(std::nullopt);
  for (const std::string& output : outputs) {
    if (taken.contains(identity_of(output))) {
      throw Error(fmt::format("{} is an input, and inputs are never overwritten; choose another name",
                              printable(output)));
    }
    const std::filesystem::path folder = std::filesystem::path(output).parent_path();
    std::error_code error;
    if (!folder.empty() && !std::filesystem::is_directory(folder, error)) {
      throw Error(fmt::format("{}: there is no folder {}; make it first", printable(output),
                              printable(folder.string())));
    }
  }
}

std::string write_outputs(const std::vector<FileSet>& sets, const Document& document) {
  std::vector<std::string> sources;
  for (const Input& input : document.inputs) sources.push_back(input.file.path.string());
  std::vector<std::string> paths;
  for (const FileSet& set : sets) {
    for (const auto& [path, content] : set) paths.push_back(path.string());
  }
  check_places(paths, sources);
  for (const FileSet& set : sets) write_all(set);
  std::string text;
  for (const std::string& path : paths) text += "Wrote " + path + "\n";
  return text;
}

ExitStatus deliver(const Outcome& outcome, const CommonOptions& options) {
  print_warnings(outcome.warnings());
  std::vector<FileSet> sets;
  for (const std::string& path : options.outputs) {
    report_progress("Making " + printable(path));
    sets.push_back(outcome.files(path));
  }
  const std::string written = write_outputs(sets, *outcome.document);
  print(options.json ? outcome.json(false) : outcome.summary() + written);
  return outcome.is_achieved ? kDone : kMissed;
}

void show_progress() {
  if (isatty(fileno(stderr)) == 0) return;
  listen_to_progress([shown = false](std::string_view doing) mutable {
    if (shown || !doing.empty()) fmt::print(stderr, "\r{}\033[K", doing);
    shown = !doing.empty();
  });
}

void print(const std::string& text) {
  report_progress("");
  if (std::fwrite(text.data(), 1, text.size(), stdout) < text.size() || std::fflush(stdout) != 0) {
    throw Error("cannot write to standard output");
  }
}

void print_warnings(const std::vector<std::string>& warnings) {
  report_progress("");
  for (const std::string& warning : warnings) fmt::print(stderr, "fairloft: note: {}\n", warning);
}

void print_error(const std::string& message) {
  report_progress("");
  std::fputs(("fairloft: error: " + message + "\n").c_str(), stderr);
}

}  // namespace fairloft::app
