#pragma once

#include <algorithm>
#include <cmath>

#include "solver/lanes.h"

namespace fairloft {

/// Four rows of an interior-point method, one in each lane.
struct alignas(sizeof(Lanes)) RowState {
  Lanes value{};
  Lanes change{};
  /// The slope of the rows' cost, and its growth with their value.
  Lanes force{};
  Lanes stiffness{};
};

/// The share of the way to the boundary that a corrected step takes.
inline constexpr double kStepToBoundary = 0.995;

/// A kink on each of four rows. It splits its row into row - at = over - under, with a multiplier between the
/// two slopes. The central path keeps over * room_above = under * room_below.
struct alignas(sizeof(Lanes)) KinkLanes {
  Lanes at{}, least_compliance{};
  Lanes over{}, under{}, multiplier{}, room_above{}, room_below{};
  Lanes inverse_above{}, inverse_below{}, stiffness{}, residual{};
  Lanes d_over{}, d_under{}, d_multiplier{};

  template <class Kink>
  void start(int lane, const Kink& kink, double value, double gap) {
    // Limits how stiff a tight row gets, relative to its price, so that the soft directions survive rounding.
    constexpr double kLeastCompliance = 1e-7;
    const double price = kink.price_below + kink.price_above;
    const double margin = std::min(0.5 * price, gap / std::max(1.0, std::abs(value - kink.at)));
    at[lane] = kink.at;
    least_compliance[lane] = kLeastCompliance / price;
    multiplier[lane] = std::min(std::max(0.0, margin - kink.price_below), kink.price_above - margin);
    room_above[lane] = kink.price_above - multiplier[lane];
    room_below[lane] = kink.price_below + multiplier[lane];
    over[lane] = gap / room_above[lane];
    under[lane] = gap / room_below[lane];
  }

  void linearise(RowState& rows) {
    residual = rows.value - at - over + under;
    inverse_above = 1 / room_above;
    inverse_below = 1 / room_below;
    stiffness = 1 / (over * inverse_above + under * inverse_below + least_compliance);
    rows.stiffness += stiffness;
    d_over = -over;
    d_under = -under;
    push(rows);
  }

  /// Aims at the gap `target`, with the second-order term of the last direction.
  void correct(double target, RowState& rows) {
    d_over = (target + d_multiplier * d_over) * inverse_above - over;
    d_under = (target - d_multiplier * d_under) * inverse_below - under;
    push(rows);
  }

  void push(RowState& rows) {
    d_multiplier = stiffness * (residual - d_over + d_under);
    rows.force += multiplier + d_multiplier;
  }

  /// Completes the direction. Returns the inverse of the step length at which it reaches the boundary.
  Lanes follow(const RowState& rows, bool is_corrected) {
    d_multiplier += stiffness * rows.change;
    const Lanes rate_above = d_multiplier * inverse_above;
    const Lanes rate_below = d_multiplier * inverse_below;
    d_over += over * rate_above;
    d_under -= under * rate_below;
    return greater(greater(rate_above, -rate_below), is_corrected ? greater(-d_over / over, -d_under / under)
                                                                  : greater(1 - rate_above, 1 + rate_below));
  }

  void advance(double length) {
    const Lanes move = length * d_multiplier;
    over += length * d_over;
    under += length * d_under;
    multiplier += move;
    room_above -= move;
    room_below += move;
  }

  /// Twice the duality gap, and the term of that in the square of the step length.
  [[nodiscard]] Lanes gaps() const { return over * room_above + under * room_below; }
  [[nodiscard]] Lanes gap_curvatures() const { return d_multiplier * (d_under - d_over); }
};

/// The length of a step, from the greatest that KinkLanes::follow() returned.
[[gnu::always_inline]] inline double step_length(Lanes fastest, bool is_corrected) {
  const double margin = is_corrected ? kStepToBoundary : 1;
  return margin / std::max({margin, fastest[0], fastest[1], fastest[2], fastest[3]});
}

/// Mehrotra's aim for the gap, after a first direction of which `length` could be taken.
inline double aimed_gap(double gap, double curvature, double length, double final_gap) {
  const double reachable = 1 - length + length * length * curvature / gap;
  return std::max(gap * reachable * reachable * reachable, 0.3 * final_gap);
}

}  // namespace fairloft
