#include "foam/process.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstring>
#include <deque>
#include <fstream>

#include "fairloft/error.h"
#include "io/text/text.h"

namespace fairloft {
namespace {

namespace fs = std::filesystem;

/// Debian's programs find their own files only if WM_PROJECT_DIR names them.
std::vector<std::string> environment_for(const std::string& folder) {
  std::vector<std::string> entries{"PWD=" + folder};
  for (char** entry = environ; *entry != nullptr; ++entry) {
    if (!std::string_view(*entry).starts_with("PWD=")) entries.emplace_back(*entry);
  }
  if (std::getenv("WM_PROJECT_DIR") == nullptr)
    entries.push_back(
        "WM_PROJECT_DIR=" +
        (fs::canonical(find_program("rhoSimpleFoam")).parent_path().parent_path() / "share/openfoam")
            .string());
  return entries;
}

std::vector<char*> pointers_to(std::vector<std::string>& words) {
  std::vector<char*> pointers;
  for (std::string& word : words) pointers.push_back(word.data());
  pointers.push_back(nullptr);
  return pointers;
}

/// OpenFOAM announces its cause, and Open MPI frames it in rules; other programs say it last.
std::string complaint_in(const std::deque<std::string>& lines, int status) {
  const auto is_rule = [](const std::string& line) { return line.starts_with("------"); };
  auto start = std::ranges::find_if(
      lines, [](const std::string& line) { return line.find("FOAM FATAL") != std::string::npos; });
  if (start == lines.end()) start = std::ranges::find_if(lines, is_rule);
  std::string said;
  for (auto line = start == lines.end() ? start : start + 1; line != lines.end() && !is_rule(*line); ++line) {
    if (trimmed(*line).size() <= 4 && !said.empty()) break;
    if (!trimmed(*line).empty()) said += fmt::format("{}{}", said.empty() ? "" : " ", trimmed(*line));
  }
  if (said.empty() && WIFSIGNALED(status)) return strsignal(WTERMSIG(status));
  for (auto line = lines.rbegin(); said.empty() && line != lines.rend(); ++line) said = trimmed(*line);
  return said.empty() ? fmt::format("it ended with status {}, and said nothing", WEXITSTATUS(status))
                      : printable(said, 300);
}

/// Passes on each line that comes from `source` until it closes. Returns the last ones.
std::deque<std::string> follow(int source, std::ofstream log,
                               const std::function<void(std::string_view)>& on_line) {
  constexpr size_t kKept = 200;
  std::deque<std::string> lines;
  std::string pending;
  std::array<char, 4096> block{};
  for (ssize_t count = 1; count > 0 || (count < 0 && errno == EINTR);) {
    count = read(source, block.data(), block.size());
    log.write(block.data(), std::max<ssize_t>(count, 0)).flush();
    pending.append(block.data(), std::max<ssize_t>(count, 0));
    for (size_t end = pending.find('\n'); end != std::string::npos; end = pending.find('\n')) {
      lines.push_back(pending.substr(0, end));
      if (on_line) on_line(lines.back());
      if (lines.size() > kKept) lines.pop_front();
      pending.erase(0, end + 1);
    }
  }
  lines.push_back(pending);
  return lines;
}

}  // namespace

fs::path find_program(const std::string& name) {
  const char* path = std::getenv("PATH");
  for (const std::string_view folder : split(path == nullptr ? "" : path, ":")) {
    if (!folder.empty() && access((fs::path(folder) / name).c_str(), X_OK) == 0)
      return fs::absolute(fs::path(folder) / name);
  }
  throw Error(fmt::format(
      "this needs OpenFOAM, but {} is not on the PATH; on Debian, 'sudo apt install openfoam' installs it",
      name));
}

Ending run_in_case(const fs::path& folder, std::vector<std::string> command, const std::string& log,
                   const std::function<void(std::string_view)>& on_line) {
  constexpr int kCannotStart = 127;
  const fs::path program = find_program(command.front());
  std::string name = fs::canonical(folder).string();
  // OpenFOAM stops at a space or a quote in its folder's name, so it gets another name for the same folder.
  if (name.find_first_of(" \t\"'") != std::string::npos) {
    name = "/proc/self/cwd";
    command.insert(command.end(), {"-case", name});
  }
  std::vector<std::string> entries = environment_for(name);
  const std::vector<char*> arguments = pointers_to(command);
  const std::vector<char*> environment = pointers_to(entries);
  std::array<int, 2> ends{};
  const pid_t parent = getpid();
  const pid_t child = pipe2(ends.data(), O_CLOEXEC) == 0 ? fork() : -1;
  if (child < 0) throw Error("cannot start " + command.front());
  if (child == 0) {
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    if (getppid() == parent && chdir(folder.c_str()) == 0 && dup2(ends[1], STDOUT_FILENO) >= 0 &&
        dup2(ends[1], STDERR_FILENO) >= 0 && dup2(open("/dev/null", O_RDONLY), STDIN_FILENO) >= 0)
      execve(program.c_str(), arguments.data(), environment.data());
    const char* cause = strerrordesc_np(errno);
    _exit(write(ends[1], cause, std::strlen(cause)) < 0 ? 1 : kCannotStart);
  }
  close(ends[1]);
  const std::deque<std::string> lines =
      follow(ends[0], log.empty() ? std::ofstream() : std::ofstream(folder / log, std::ios::app), on_line);
  close(ends[0]);
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  if (WIFEXITED(status) && WEXITSTATUS(status) == 0) return {true};
  return {false, complaint_in(lines, status)};
}

}  // namespace fairloft
