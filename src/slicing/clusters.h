#pragma once

#include <algorithm>
#include <numeric>
#include <tuple>
#include <vector>

namespace fairloft {

/// Indices that are joined into ever fewer sets.
class Clusters {
 public:
  explicit Clusters(size_t count) : parents_(count), sizes_(count, 1) {
    std::iota(parents_.begin(), parents_.end(), 0);
  }

  size_t root(size_t i) {
    while (parents_[i] != i) i = parents_[i] = parents_[parents_[i]];
    return i;
  }

  size_t size(size_t i) { return sizes_[root(i)]; }

  /// Returns the size of the smaller of the two, or 0 if they were one already.
  size_t join(size_t a, size_t b) {
    std::tie(a, b) = std::pair(root(a), root(b));
    if (a == b) return 0;
    const size_t smaller = std::min(sizes_[a], sizes_[b]);
    parents_[b] = a;
    sizes_[a] += sizes_[b];
    return smaller;
  }

 private:
  std::vector<size_t> parents_;
  std::vector<size_t> sizes_;
};

}  // namespace fairloft
