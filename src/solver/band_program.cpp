#include "solver/band_program.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace fairloft {
namespace {

constexpr int kMostIterations = 80;
constexpr double kStartGap = 1;
constexpr double kStepToBoundary = 0.995;
constexpr double kResidualLeft = 1e-8;
/// Limits how stiff a tight row gets, relative to its price, so that the soft directions survive rounding.
constexpr double kLeastCompliance = 1e-7;

double change_of(const Row& row, const std::vector<double>& x) {
  double sum = 0;
  for (int k = 0; k < kBand; ++k) sum += row.weights[k] * x[row.first + k];
  return sum;
}

void scatter(const Row& row, double factor, std::vector<double>& vector) {
  for (int k = 0; k < kBand; ++k) vector[row.first + k] += factor * row.weights[k];
}

bool is_constant(const Row& row) {
  return std::ranges::all_of(row.weights, [](double weight) { return weight == 0; });
}

}  // namespace

Row operator*(double factor, Row row) {
  for (double& weight : row.weights) weight *= factor;
  row.value *= factor;
  return row;
}

Row operator+(const Row& a, const Row& b) {
  Row sum = a.first <= b.first ? a : b;
  const Row& later = a.first <= b.first ? b : a;
  const int shift = later.first - sum.first;
  for (int k = 0; k < kBand; ++k) {
    if (k + shift < kBand) {
      sum.weights[k + shift] += later.weights[k];
    } else if (std::abs(later.weights[k]) > 0) {
      throw std::logic_error("a sum of rows is wider than the band");
    }
  }
  sum.value += later.value;
  return sum;
}

BandProgram::BandProgram(int size, bool cyclic) : size_(size), cyclic_(cyclic) {}

Row BandProgram::in_range(Row row) const {
  if (cyclic_) row.first = (row.first % size_ + size_) % size_;
  if (cyclic_ || (row.first >= 0 && row.first + kBand <= size_)) return row;
  Row clipped{.first = std::clamp(row.first, 0, size_ - 1), .value = row.value};
  for (int k = 0; k < kBand; ++k) {
    const int index = row.first + k;
    if (index >= 0 && index < size_) clipped.weights[index - clipped.first] = row.weights[k];
  }
  return clipped;
}

void BandProgram::add_square(const Row& row, double weight) {
  squares_.push_back(std::sqrt(weight) * in_range(row));
}

void BandProgram::add_range(const Row& row, double lower, double upper, double price_below,
                            double price_above) {
  const Row kept = in_range(row);
  if (is_constant(kept) || price_below + price_above == 0) return;
  const int index = static_cast<int>(rows_.size());
  rows_.push_back(kept);
  if (lower == upper) {
    kinks_.push_back({index, lower, price_below, price_above});
    return;
  }
  if (price_below > 0) kinks_.push_back({index, lower, price_below, 0});
  if (price_above > 0) kinks_.push_back({index, upper, 0, price_above});
}

double BandProgram::value(const Row& row, const Solution& solution) const {
  const Row kept = in_range(row);
  double sum = kept.value;
  for (int k = 0; k < kBand; ++k) sum += kept.weights[k] * solution.x[(kept.first + k) % size_];
  return sum;
}

/// Each kink splits its row into row - at = over - under, with a multiplier between the two slopes.
/// The central path keeps over * (price_above - multiplier) = under * (multiplier + price_below).
class BandProgram::InteriorPoint {
 public:
  explicit InteriorPoint(const BandProgram& program)
      : program_(program),
        squares_(program.size_, program.cyclic_),
        newton_(squares_),
        x_(squares_.padded_size()),
        row_sums_(program.rows_.size()) {
    for (const Row& row : program.squares_) squares_.add(row.first, row.weights, 1);
    for (const Kink& kink : program.kinks_) states_.push_back(first_state(kink));
  }

  Solution run(double gap) {
    Solution solution;
    double residual = 1;
    while (!solution.converged && solution.iterations < kMostIterations) {
      ++solution.iterations;
      linearise();
      double length = 1;
      if (states_.empty()) {
        direction(0, 0);
      } else {
        const double now = mean_gap(0);
        const double reachable = mean_gap(std::min(1.0, direction(0, 0))) / now;
        const double target = std::max(now * reachable * reachable * reachable, 0.3 * gap);
        length = std::min(1.0, kStepToBoundary * direction(target, 1));
      }
      if (!std::ranges::all_of(step_, [](double value) { return std::isfinite(value); })) break;
      advance(length);
      residual *= 1 - length;
      solution.converged = residual < kResidualLeft && mean_gap(0) < gap;
    }
    solution.x.assign(x_.begin(), x_.begin() + program_.size_);
    return solution;
  }

 private:
  struct State {
    double over = 0;
    double under = 0;
    double room_above = 0;
    double room_below = 0;
    double multiplier = 0;
    double inverse_above = 0;
    double inverse_below = 0;
    double stiffness = 0;
    double residual = 0;
    double d_over = 0;
    double d_under = 0;
    double d_multiplier = 0;
  };

  [[nodiscard]] State first_state(const Kink& kink) const {
    const double distance = std::max(1.0, std::abs(program_.rows_[kink.row].value - kink.at));
    const double margin = std::min(0.5 * (kink.price_below + kink.price_above), kStartGap / distance);
    State state;
    if (kink.price_below < margin) state.multiplier = margin - kink.price_below;
    if (kink.price_above < margin) state.multiplier = kink.price_above - margin;
    state.room_above = kink.price_above - state.multiplier;
    state.room_below = kink.price_below + state.multiplier;
    state.over = kStartGap / state.room_above;
    state.under = kStartGap / state.room_below;
    return state;
  }

  void linearise() {
    gradient_.assign(x_.size(), 0);
    for (const Row& row : program_.squares_) scatter(row, row.value + change_of(row, x_), gradient_);
    std::ranges::fill(row_sums_, 0.0);
    for (size_t i = 0; i < states_.size(); ++i) {
      const Kink& kink = program_.kinks_[i];
      const Row& row = program_.rows_[kink.row];
      State& state = states_[i];
      state.residual = row.value + change_of(row, x_) - kink.at - state.over + state.under;
      state.inverse_above = 1 / state.room_above;
      state.inverse_below = 1 / state.room_below;
      const double compliance = state.over * state.inverse_above + state.under * state.inverse_below;
      const double price = kink.price_below + kink.price_above;
      state.stiffness = price / (price * compliance + kLeastCompliance);
      row_sums_[kink.row] += state.stiffness;
    }
    newton_ = squares_;
    for (size_t i = 0; i < row_sums_.size(); ++i) {
      newton_.add(program_.rows_[i].first, program_.rows_[i].weights, row_sums_[i]);
    }
    newton_.factor();
  }

  /// The Newton direction toward the gap `target`, with the last direction's second-order term weighted by
  /// `correction`. Returns the step length at which it reaches the boundary.
  double direction(double target, double correction) {
    std::ranges::fill(row_sums_, 0.0);
    for (size_t i = 0; i < states_.size(); ++i) {
      State& state = states_[i];
      const double second_order = correction * state.d_multiplier;
      state.d_over = (target + second_order * state.d_over) * state.inverse_above - state.over;
      state.d_under = (target - second_order * state.d_under) * state.inverse_below - state.under;
      state.d_multiplier = state.stiffness * (state.residual - state.d_over + state.d_under);
      row_sums_[program_.kinks_[i].row] += state.multiplier + state.d_multiplier;
    }
    step_ = gradient_;
    for (size_t i = 0; i < row_sums_.size(); ++i) scatter(program_.rows_[i], row_sums_[i], step_);
    for (double& entry : step_) entry = -entry;
    newton_.solve(step_);
    for (size_t i = 0; i < row_sums_.size(); ++i) row_sums_[i] = change_of(program_.rows_[i], step_);
    double fastest = 1e-3;
    for (size_t i = 0; i < states_.size(); ++i) {
      State& state = states_[i];
      state.d_multiplier += state.stiffness * row_sums_[program_.kinks_[i].row];
      const double rate_above = state.d_multiplier * state.inverse_above;
      const double rate_below = state.d_multiplier * state.inverse_below;
      state.d_over += state.over * rate_above;
      state.d_under -= state.under * rate_below;
      fastest = std::max(std::max(fastest, std::max(rate_above, -rate_below)),
                         std::max(-state.d_over / state.over, -state.d_under / state.under));
    }
    return 1 / fastest;
  }

  [[nodiscard]] double mean_gap(double length) const {
    double sum = 0;
    for (const State& state : states_) {
      const double move = length * state.d_multiplier;
      sum += (state.over + length * state.d_over) * (state.room_above - move) +
             (state.under + length * state.d_under) * (state.room_below + move);
    }
    return states_.empty() ? 0 : sum / (2 * static_cast<double>(states_.size()));
  }

  void advance(double length) {
    for (size_t i = 0; i < x_.size(); ++i) x_[i] += length * step_[i];
    for (State& state : states_) {
      const double move = length * state.d_multiplier;
      state.over += length * state.d_over;
      state.under += length * state.d_under;
      state.multiplier += move;
      state.room_above -= move;
      state.room_below += move;
    }
  }

  const BandProgram& program_;
  BandMatrix squares_;
  BandMatrix newton_;
  std::vector<double> x_;
  std::vector<double> step_;
  std::vector<double> gradient_;
  std::vector<double> row_sums_;
  std::vector<State> states_;
};

BandProgram::Solution BandProgram::solve(double gap) const { return InteriorPoint(*this).run(gap); }

}  // namespace fairloft
