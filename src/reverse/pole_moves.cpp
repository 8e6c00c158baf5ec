#include "reverse/pole_moves.h"

namespace fairloft {
namespace {

std::vector<int> pole_envelope(int poles, int rows) {
  constexpr int kReach = 6;
  std::vector<int> firsts;
  for (int i = 0; i < poles; ++i)
    firsts.insert(firsts.end(), 2 * static_cast<size_t>(rows), 2 * rows * std::max(0, i - kReach));
  return firsts;
}

}  // namespace

PoleMoves::PoleMoves(const BladeNet& net)
    : poles_(net.round.pole_count()),
      rows_(count_of(net.rows)),
      matrix_(pole_envelope(poles_, rows_)),
      right_(matrix_.size()) {}

/// The two sides take turns, so that poles which face each other are near in the matrix.
int PoleMoves::index_of(int pole, int row) const {
  return 2 * (std::min(2 * pole, 2 * (poles_ - pole) - 1) * rows_ + row);
}

void PoleMoves::add(std::span<const Term> terms, double value, double weight) {
  entries_.clear();
  for (const Term& term : terms) {
    const int index = index_of(wrap(term.pole, poles_), term.row);
    if (term.factor.x != 0) entries_.emplace_back(index, term.factor.x);
    if (term.factor.y != 0) entries_.emplace_back(index + 1, term.factor.y);
  }
  for (const auto& [i, a] : entries_) {
    right_[i] += weight * a * value;
    double* line = matrix_.line(i);
    for (const auto& [j, b] : entries_) {
      if (j <= i) line[j] += weight * a * b;
    }
  }
}

void PoleMoves::hold(const std::vector<Term>& terms, Point2 scales, double weight) {
  for (const Point2 part : {Point2{scales.x, 0}, Point2{0, scales.y}}) {
    std::vector<Term> own = terms;
    for (Term& term : own) term.factor = scaled(term.factor, part);
    add(own, 0, weight);
  }
}

void PoleMoves::apply(BladeNet& net) {
  matrix_.factor();
  matrix_.solve(right_);
  for (int i = 0; i < poles_; ++i) {
    for (int j = 0; j < rows_; ++j) net.rows[j][i] += {right_[index_of(i, j)], right_[index_of(i, j) + 1]};
  }
}

}  // namespace fairloft
