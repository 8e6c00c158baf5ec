#pragma once

#include <cstring>

// Compiles a function, with all that it calls, for AVX2 as well as for any x86-64; the loader picks one. Both
// give the same digits. The loader does so before the thread sanitizer is ready.
#if defined(__x86_64__) && !defined(__clang__) && !defined(__SANITIZE_THREAD__)
#define FAIRLOFT_VECTORISED [[gnu::flatten, gnu::target_clones("avx2", "default")]]
#else
#define FAIRLOFT_VECTORISED
#endif

namespace fairloft {

inline constexpr int kLanes = 4;

/// Numbers that one instruction works on together. A type that stores them needs alignas(sizeof(Lanes)).
using Lanes [[gnu::vector_size(kLanes * sizeof(double))]] = double;

[[gnu::always_inline]] inline Lanes load(const double* from) {
  Lanes lanes;
  std::memcpy(&lanes, from, sizeof lanes);
  return lanes;
}

[[gnu::always_inline]] inline void store(double* to, Lanes lanes) { std::memcpy(to, &lanes, sizeof lanes); }

[[gnu::always_inline]] inline Lanes greater(Lanes a, Lanes b) { return a > b ? a : b; }

[[gnu::always_inline]] inline double total(Lanes a) { return (a[0] + a[1]) + (a[2] + a[3]); }

/// The total of each of the four.
[[gnu::always_inline]] inline Lanes totals(Lanes a, Lanes b, Lanes c, Lanes d) {
  const Lanes front = __builtin_shufflevector(a, b, 0, 4, 2, 6) + __builtin_shufflevector(a, b, 1, 5, 3, 7);
  const Lanes back = __builtin_shufflevector(c, d, 0, 4, 2, 6) + __builtin_shufflevector(c, d, 1, 5, 3, 7);
  return __builtin_shufflevector(front, back, 0, 1, 4, 5) + __builtin_shufflevector(front, back, 2, 3, 6, 7);
}

/// The lanes from `Start` on, of `low` followed by `high`.
template <int Start>
[[gnu::always_inline]] inline Lanes slid(Lanes low, Lanes high) {
  return __builtin_shufflevector(low, high, Start, Start + 1, Start + 2, Start + 3);
}

}  // namespace fairloft
