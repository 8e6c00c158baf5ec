#include "foam/process.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <fstream>

#include "fairloft/error.h"
#include "io/text.h"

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

}  // namespace

fs::path find_program(const std::string& name) {
  const char* path = std::getenv("PATH");
  for (const std::string_view folder : split(path == nullptr ? "" : path, ":")) {
    if (!folder.empty() && access((fs::path(folder) / name).c_str(), X_OK) == 0)
      return fs::absolute(fs::path(folder) / name);
  }
  throw Error(fmt::format(
      "this needs OpenFOAM, but {} is not on the PATH; on Debian, 'sudo apt install openfoam' installs it. "
      "--case-only works without it",
      name));
}

bool run_in_case(const fs::path& folder, std::vector<std::string> command, const std::string& log,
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
    _exit(kCannotStart);
  }
  close(ends[1]);
  std::ofstream file(folder / log, std::ios::app);
  std::string pending;
  std::array<char, 4096> block{};
  for (ssize_t count = 1; count > 0 || (count < 0 && errno == EINTR);) {
    count = read(ends[0], block.data(), block.size());
    file.write(block.data(), std::max<ssize_t>(count, 0)).flush();
    pending.append(block.data(), std::max<ssize_t>(count, 0));
    for (size_t end = pending.find('\n'); end != std::string::npos; end = pending.find('\n')) {
      if (on_line) on_line(std::string_view(pending).substr(0, end));
      pending.erase(0, end + 1);
    }
  }
  close(ends[0]);
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  return WIFEXITED(status) && WEXITSTATUS(status) == 0;
}

}  // namespace fairloft
