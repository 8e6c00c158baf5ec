#pragma once

#include <vector>

#include "geometry/graph.h"

namespace fairloft {

/// A quantity along the span, through the values of a table. It follows a smooth table to the fourth order,
/// keeps straight runs straight, does not overshoot at a step, and is level beyond its ends.
class Law {
 public:
  /// Where the quantity may run like a square root, as a chord does into a round tip.
  struct Tips {
    bool first = false;
    bool last = false;
  };

  Law() = default;
  /// Its slope may jump at the `kinks`, which rise.
  Law(const Graph& table, const std::vector<double>& kinks, Tips tips);

  /// With the cautious slopes of PCHIP, which suit a few values that are far apart. windIO prescribes them
  /// for the thickness between its airfoils.
  static Law pchip(const Graph& table, const std::vector<double>& kinks);

  [[nodiscard]] bool empty() const { return runs_.empty(); }
  /// 0 if it is empty.
  [[nodiscard]] double at(double span) const;

 private:
  struct Run {
    double from = 0;
    double to = 0;
    Tips tips;
    std::vector<double> places{};
    std::vector<double> values{};
    std::vector<double> slopes{};
  };

  std::vector<Run> runs_;
};

/// A measure of the span in which a round tip is smooth: it rises from 0 to 1 with `share`.
double opened_at_tips(double share, Law::Tips tips);
double closed_at_tips(double place, Law::Tips tips);

/// The places at which a table turns out of all proportion to its neighbours, alone or in pairs.
std::vector<double> kinks_in(const Graph& table);

/// The weight of each node in the polynomial through all of them.
std::vector<double> lagrange_weights(const std::vector<double>& nodes, double place);

}  // namespace fairloft
