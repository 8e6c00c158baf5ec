#include "solver/progress.h"

#include <mutex>

namespace fairloft {
namespace {

std::mutex progress_mutex;
std::function<void(std::string_view)> progress_listener;

}  // namespace

void report_progress(std::string_view doing) {
  const std::scoped_lock lock(progress_mutex);
  if (progress_listener) progress_listener(doing);
}

void listen_to_progress(std::function<void(std::string_view)> listener) {
  const std::scoped_lock lock(progress_mutex);
  progress_listener = std::move(listener);
}

}  // namespace fairloft
