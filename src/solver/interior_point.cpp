#include <span>

#include "solver/band_program.h"
#include "solver/crowded_rows.h"
#include "solver/kink_lanes.h"

namespace fairloft {
namespace {

constexpr int kMostIterations = 80;
constexpr double kResidualLeft = 1e-8;

struct RowLanes : RowState {
  std::array<BandLanes, kLanes> weights{};
  std::array<int, kLanes> first{};

  void set(int lane, const Row& row) {
    weights[lane] = BandLanes::of(row.weights);
    first[lane] = row.first;
    value[lane] = row.value;
  }

  void find_change(const double* step) {
    const auto terms = [&](int lane) {
      return weights[lane].low * load(step + first[lane]) +
             weights[lane].high * load(step + first[lane] + kLanes);
    };
    change = totals(terms(0), terms(1), terms(2), terms(3));
  }

  /// `by_first[i]` gathers the gradients of the rows that start at unknown i.
  void add_gradient(BandLanes* by_first) const {
    for (int lane = 0; lane < kLanes; ++lane) {
      by_first[first[lane]].low += force[lane] * weights[lane].low;
      by_first[first[lane]].high += force[lane] * weights[lane].high;
    }
  }

  void add_curvature(BandMatrix& matrix) const {
    for (int lane = 0; lane < kLanes; ++lane) matrix.add_lanes(first[lane], weights[lane], stiffness[lane]);
  }
};

class InteriorPoint {
 public:
  using KinkedRows = std::span<const BandProgram::KinkedRow>;

  InteriorPoint(int size, bool cyclic, std::span<const Row> squares, KinkedRows with_one_kink,
                KinkedRows with_two_kinks, double start_gap)
      : squares_matrix_(size, cyclic),
        newton_(squares_matrix_),
        step_(newton_.padded_size()),
        squares_gradient_(size),
        squares_(groups_for(squares.size())),
        doubled_(groups_for(with_two_kinks.size())),
        rows_(doubled_ + groups_for(with_one_kink.size())),
        kinks_(rows_.size() + doubled_),
        gap_(start_gap) {
    for (size_t i = 0; i < squares.size(); ++i)
      squares_[i % squares_.size()].set(static_cast<int>(i / squares_.size()), squares[i]);
    deal(with_two_kinks, 0, doubled_);
    deal(with_one_kink, doubled_, rows_.size() - doubled_);
  }

  FAIRLOFT_VECTORISED void run(double gap, BandProgram::Solution& solution) {
    for (RowLanes& rows : squares_) {
      rows.stiffness = Lanes{} + 1;
      rows.add_curvature(squares_matrix_);
    }
    double residual = 1;
    while (!solution.converged && solution.iterations < kMostIterations) {
      ++solution.iterations;
      linearise();
      double length = direction(false);
      if (!kinks_.empty()) {
        correct(aimed_gap(gap_, gap_curvature_, length, gap));
        length = direction(true);
      }
      if (!std::ranges::all_of(step_, [](double value) { return std::isfinite(value); })) break;
      advance(length, solution.x);
      residual *= 1 - length;
      solution.converged = residual < kResidualLeft && gap_ < gap;
    }
  }

 private:
  static size_t groups_for(size_t rows) { return (rows + kLanes - 1) / kLanes; }

  /// Neighbouring rows go to different groups, or each would wait for the last one's sums. A spare lane holds
  /// a kink on no unknown.
  void deal(KinkedRows rows, size_t first_group, size_t groups) {
    const BandProgram::KinkedRow spare;
    for (size_t group = first_group; group < first_group + groups; ++group) {
      for (int lane = 0; lane < kLanes; ++lane) {
        const size_t index = lane * groups + group - first_group;
        const auto& [row, kinks] = index < rows.size() ? rows[index] : spare;
        rows_[group].set(lane, row);
        kinks_[group].start(lane, kinks[0], row.value, gap_);
        if (group < doubled_) kinks_[rows_.size() + group].start(lane, kinks[1], row.value, gap_);
      }
    }
  }

  template <class Work>
  void for_kinks_of(size_t group, Work work) {
    work(kinks_[group]);
    if (group < doubled_) work(kinks_[rows_.size() + group]);
  }

  [[nodiscard]] double mean(Lanes sum) const {
    return kinks_.empty() ? 0 : total(sum) / static_cast<double>(2 * kinks_.size() * kLanes);
  }

  void linearise() {
    std::ranges::fill(squares_gradient_, BandLanes{});
    for (RowLanes& rows : squares_) {
      rows.force = rows.value;
      rows.add_gradient(squares_gradient_.data());
    }
    gradient_ = squares_gradient_;
    newton_ = squares_matrix_;
    for (size_t group = 0; group < rows_.size(); ++group) {
      RowLanes& rows = rows_[group];
      rows.force = rows.stiffness = Lanes{};
      for_kinks_of(group, [&](KinkLanes& kinks) { kinks.linearise(rows); });
    }
    for (const RowLanes& rows : rows_) {
      rows.add_gradient(gradient_.data());
      rows.add_curvature(newton_);
    }
    newton_.factor();
  }

  void correct(double target) {
    gradient_.swap(squares_gradient_);
    for (size_t group = 0; group < rows_.size(); ++group) {
      RowLanes& rows = rows_[group];
      rows.force = Lanes{};
      for_kinks_of(group, [&](KinkLanes& kinks) { kinks.correct(target, rows); });
      rows.add_gradient(gradient_.data());
    }
  }

  /// Finds the Newton direction, and returns how much of it may be taken.
  double direction(bool is_corrected) {
    BandWeights pending{};
    for (size_t i = 0; i < gradient_.size(); ++i) {
      step_[i] = pending[0] - gradient_[i][0];
      for (int k = 1; k < kBand; ++k) pending[k - 1] = pending[k] - gradient_[i][k];
    }
    std::ranges::copy(pending, step_.end() - kBand);
    newton_.solve(step_);
    Lanes fastest{};
    Lanes curvature{};
    for (size_t group = 0; group < rows_.size(); ++group) {
      rows_[group].find_change(step_.data());
      for_kinks_of(group, [&](KinkLanes& kinks) {
        fastest = greater(fastest, kinks.follow(rows_[group], is_corrected));
        curvature += kinks.gap_curvatures();
      });
    }
    gap_curvature_ = mean(curvature);
    return step_length(fastest, is_corrected);
  }

  void advance(double length, std::span<double> x) {
    for (size_t i = 0; i < x.size(); ++i) x[i] += length * step_[i];
    for (RowLanes& rows : squares_) {
      rows.find_change(step_.data());
      rows.value += length * rows.change;
    }
    for (RowLanes& rows : rows_) rows.value += length * rows.change;
    Lanes gaps{};
    for (KinkLanes& kinks : kinks_) {
      kinks.advance(length);
      gaps += kinks.gaps();
    }
    gap_ = mean(gaps);
  }

  BandMatrix squares_matrix_;
  BandMatrix newton_;
  std::vector<double> step_;
  std::vector<BandLanes> squares_gradient_;
  std::vector<BandLanes> gradient_;
  std::vector<RowLanes> squares_;
  /// So many groups of rows come first and have a second kink, which follows all the first ones.
  size_t doubled_;
  std::vector<RowLanes> rows_;
  std::vector<KinkLanes> kinks_;
  /// The mean duality gap, and its term in the square of the step length.
  double gap_;
  double gap_curvature_ = 0;
};

}  // namespace

BandProgram::Solution BandProgram::solve(double gap, double start_gap) const {
  // In rows for each unknown.
  constexpr size_t kCrowded = 32;
  constexpr size_t kRuns = 4;
  const auto solve_on = [&](std::span<const Row> squares, std::span<const KinkedRow> with_two_kinks) {
    Solution solution{std::vector<double>(size_)};
    InteriorPoint(size_, cyclic_, squares, with_one_kink_, with_two_kinks, start_gap).run(gap, solution);
    return solution;
  };
  if (size_ == 0 || with_two_kinks_.size() <= kCrowded * size_) return solve_on(squares_, with_two_kinks_);
  const std::vector<Row> squares = condensed_squares(squares_, size_);
  WorkingRows working(with_two_kinks_, with_two_kinks_.size() / (kRuns * size_));
  Solution solution = solve_on(squares, working.rows());
  while (working.admit_violated(*this, solution)) solution = solve_on(squares, working.rows());
  return solution;
}

}  // namespace fairloft
