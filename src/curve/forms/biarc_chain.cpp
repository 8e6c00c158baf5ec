#include "curve/forms/biarc_chain.h"

#include "curve/forms/deviation.h"
#include "geometry/biarc.h"

namespace fairloft {
namespace {

class ChainBuilder {
 public:
  ChainBuilder(const Spline2& spline, const Turns& turns, double tolerance)
      : spline_(spline), turns_(turns), tolerance_(tolerance) {}

  void add(double from, double to, int depth = 0) {
    constexpr int kDeepest = 30;
    const ArcChain pair = best_pair(from, to);
    const auto extremum = std::ranges::upper_bound(turns_.extrema, from);
    const bool holds_extremum = extremum != turns_.extrema.end() && *extremum < to;
    if (depth < kDeepest && holds_extremum && std::isfinite(tolerance_) && !turns_once(pair, from, to)) {
      add(from, *extremum, depth + 1);
      add(*extremum, to, depth + 1);
    } else if (depth < kDeepest && pair.error > tolerance_) {
      add(from, (from + to) / 2, depth + 1);
      add((from + to) / 2, to, depth + 1);
    } else {
      chain.arcs.insert(chain.arcs.end(), pair.arcs.begin(), pair.arcs.end());
      chain.error = std::max(chain.error, pair.error);
    }
  }

  ArcChain chain;

 private:
  /// Whether the pair over an extremum goes on the way of the spans on both its sides.
  [[nodiscard]] bool turns_once(const ArcChain& pair, double from, double to) const {
    return turns_.trend_at(from) * (pair.arcs[0].curvature - curvature_of(spline_.jet(from))) > 0 &&
           turns_.trend_at(to) * (curvature_of(spline_.jet(to)) - pair.arcs[1].curvature) > 0;
  }

  [[nodiscard]] ArcChain best_pair(double from, double to) const {
    constexpr int kTrials = 8;
    constexpr double kMostLopsided = 2.5;
    const Jet<Point2> start = spline_.jet(from);
    const Jet<Point2> end = spline_.jet(to);
    const Biarcs family(start.position, unit(start.first), end.position, unit(end.first));
    double low = family.level_with_first(curvature_of(start));
    double high = family.level_with_second(curvature_of(end));
    if (family.trend() == 0 || low >= high) std::tie(low, high) = std::pair(-1, 1);
    if (low < kMostLopsided && high > -kMostLopsided)
      std::tie(low, high) = std::pair(std::max(low, -kMostLopsided), std::min(high, kMostLopsided));
    ArcChain best;
    for (int i = 0; i < kTrials; ++i) {
      // From the middle outward, so that it wins a tie.
      const std::array<Arc, 2> arcs =
          family.arcs(mix(low, high, 0.5 + (i % 2 == 0 ? i : -i - 1) / (2.0 * kTrials + 2)));
      const double error = deviation(spline_, from, to, arcs);
      if (i == 0 || error < 0.999 * best.error - 1e-12 * (to - from))
        best = {{arcs.begin(), arcs.end()}, error};
    }
    return best;
  }

  const Spline2& spline_;
  const Turns& turns_;
  double tolerance_;
};

}  // namespace

ArcChain biarc_chain(const Spline2& spline, const Turns& turns, const std::vector<double>& nodes,
                     double tolerance) {
  ChainBuilder builder(spline, turns, tolerance);
  for (size_t i = 1; i < nodes.size(); ++i) builder.add(nodes[i - 1], nodes[i]);
  return builder.chain;
}

}  // namespace fairloft
