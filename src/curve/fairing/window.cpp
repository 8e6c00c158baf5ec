#include "curve/fairing/window.h"

#include <algorithm>

namespace fairloft {

Window Window::whole(const Basis& basis) {
  return basis.periodic() ? Window{0, basis.pole_count(), true} : Window{1, basis.pole_count() - 2, false};
}

Window Window::between(const Basis& basis, int first, int beyond) {
  if (!basis.periodic()) {
    first = std::max(first, 1);
    return {first, std::min(beyond, basis.pole_count() - 1) - first, false};
  }
  // Its two edges must stay out of each other's reach.
  constexpr int kLeastLeftOver = 24;
  return beyond - first + kLeastLeftOver > basis.pole_count() ? whole(basis)
                                                              : Window{first, beyond - first, false};
}

int Window::first_coefficient(const Basis& basis) const {
  if (cyclic) return 0;
  return basis.periodic() ? first - 5 : std::max(first - 5, 0);
}

int Window::beyond_coefficient(const Basis& basis) const {
  if (cyclic) return count;
  return basis.periodic() ? first + count + 3 : std::min(first + count + 3, basis.pole_count() - 2);
}

}  // namespace fairloft
