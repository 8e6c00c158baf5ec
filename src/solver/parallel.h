#pragma once

#include <cstddef>
#include <functional>

namespace fairloft {

/// Calls `work` for each index below `count`, on several threads. If calls throw, the exception of the lowest
/// index is rethrown once all have ended, so the outcome does not depend on the number of threads.
void for_each_index(std::size_t count, const std::function<void(std::size_t)>& work);

/// The same for very many light calls, which are handed out in blocks.
template <class Work>
void for_each_block(std::size_t count, Work work) {
  constexpr std::size_t kBlock = 512;
  for_each_index((count + kBlock - 1) / kBlock, [&](std::size_t block) {
    for (std::size_t i = block * kBlock; i < count && i < (block + 1) * kBlock; ++i) work(i);
  });
}

/// Runs `work` with at most `threads` threads for the loops inside it; 0 means one for each core.
void with_threads(int threads, const std::function<void()>& work);

}  // namespace fairloft
