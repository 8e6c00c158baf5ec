#include "solver/parallel.h"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <exception>
#include <vector>

// There only under the thread sanitizer, which cannot see how oneTBB orders its tasks.
extern "C" [[gnu::weak]] void __tsan_acquire(void* address);
extern "C" [[gnu::weak]] void __tsan_release(void* address);

namespace fairloft {
namespace {

void tell(void (*sanitizer)(void*), char& event) {
  if (sanitizer != nullptr) sanitizer(&event);
}

}  // namespace

void for_each_index(std::size_t count, const std::function<void(std::size_t)>& work) {
  if (count == 1) return work(0);
  std::vector<std::exception_ptr> failures(count);
  char started = 0;
  char ended = 0;
  tell(__tsan_release, started);
  tbb::parallel_for(std::size_t{0}, count, [&](std::size_t index) {
    tell(__tsan_acquire, started);
    try {
      work(index);
    } catch (...) {
      failures[index] = std::current_exception();
    }
    tell(__tsan_release, ended);
  });
  tell(__tsan_acquire, ended);
  for (const std::exception_ptr& failure : failures) {
    if (failure) std::rethrow_exception(failure);
  }
}

void with_threads(int threads, const std::function<void()>& work) {
  const int cores = tbb::this_task_arena::max_concurrency();
  tbb::task_arena(threads > 0 ? std::min(threads, cores) : cores).execute(work);
}

}  // namespace fairloft
