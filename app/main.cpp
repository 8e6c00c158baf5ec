#include "grammar/grammar.h"
#include "output.h"
#include "solver/parallel.h"

namespace fairloft::app {
namespace {

ExitStatus run(const Invocation& invocation) {
  ExitStatus status = kDone;
  if (!invocation.help.empty()) {
    print(invocation.help);
    return status;
  }
  show_progress();
  with_threads(invocation.common.threads, [&] {
    status = invocation.batch ? invocation.batch() : deliver(invocation.job(), invocation.common);
  });
  return status;
}

}  // namespace
}  // namespace fairloft::app

int main(int argc, char** argv) {
  try {
    return fairloft::app::run(fairloft::app::parse_arguments({argv + 1, argv + argc}));
  } catch (const std::exception& error) {
    fairloft::app::print_error(error.what());
    return fairloft::app::kBadInput;
  }
}
