#include "foam/version.h"

#include <fmt/core.h>

#include <charconv>

#include "fairloft/error.h"
#include "foam/process.h"
#include "io/text/text.h"

namespace fairloft {

int openfoam_version() {
  std::string said;
  const Ending ending = run_in_case(".", {"rhoSimpleFoam", "-help"}, "",
                                    [&](std::string_view line) { said += lower_case(line) + "\n"; });
  const auto says = [&](std::string_view words) { return said.find(words) != std::string::npos; };
  // From version 11 on, openfoam.org has a script of this name that calls foamRun.
  if (says("openfoam.org") || says("foamrun")) {
    throw Error(
        "the rhoSimpleFoam on the PATH is that of openfoam.org, a different program from that of "
        "openfoam.com, "
        "which is needed; on Debian, 'sudo apt install openfoam' installs it");
  }
  if (!ending.succeeded) throw Error("rhoSimpleFoam did not start: " + ending.complaint);
  // As in "Using: OpenFOAM-v2312 (2312) - visit www.openfoam.com".
  if (says("using: openfoam") && says("openfoam.com")) {
    const std::string_view line =
        split(std::string_view(said).substr(said.find("using: openfoam")), "\n").front();
    for (const std::string_view word : split(line, " ()-v+")) {
      int version = 0;
      std::from_chars(word.data(), word.data() + word.size(), version);
      if (word.size() == 4 && version > 0) return version;
    }
  }
  throw Error(fmt::format("{} does not say that it is a version of openfoam.com's solver",
                          printable(find_program("rhoSimpleFoam").string())));
}

}  // namespace fairloft
