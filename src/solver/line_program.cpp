#include "solver/line_program.h"

#include <numeric>

#include "solver/envelope_matrix.h"

namespace fairloft {

int ProgramLine::add_value(std::vector<Term>& terms) {
  std::ranges::sort(terms, {}, &Term::unknown);
  for (const Term& term : terms) {
    if (static_cast<int>(terms_.size()) > starts_.back() && terms_.back().unknown == term.unknown) {
      terms_.back().weight += term.weight;
    } else {
      terms_.push_back(term);
    }
  }
  starts_.push_back(static_cast<int>(terms_.size()));
  return size() - 1;
}

std::span<const ProgramLine::Term> ProgramLine::terms(int index) const {
  if (index >= size()) {
    if (!cyclic_) return {};
    index -= size();
  }
  return std::span(terms_).subspan(starts_[index], starts_[index + 1] - starts_[index]);
}

void ProgramLine::add_square(const Row& row, double weight) { add_range(row, 0, 0, 0, 0, weight); }

void ProgramLine::add_range(const Row& row, double lower, double upper, double price_below,
                            double price_above, double weight) {
  const Row kept = in_range(row, size(), cyclic_);
  int width = 0;
  double sum = kept.value + weight;
  for (int k = 0; k < kBand; ++k) {
    if (kept.weights[k] != 0 && !terms(kept.first + k).empty()) width = k + 1;
    sum += kept.weights[k];
  }
  // Nothing can move it, or it lies where a surface has no normal.
  if (width == 0 || !std::isfinite(sum)) return;
  width_ = std::max(width_, width);
  rows_.push_back(kept);
  costs_.push_back({weight, lower, upper, price_below, price_above});
}

/// Each line gathers its rows in a band of its own, which is then spread over the unknowns.
class LineProgram : public RowSystem {
 public:
  LineProgram(const std::vector<ProgramLine>& lines, int unknowns, double radius)
      : lines_(lines), unknowns_(unknowns), radius_(radius), matrix_(envelope()) {}

  [[nodiscard]] int factorings() const { return factorings_; }

  /// That of one factoring, and of the rows with it.
  [[nodiscard]] double work() const {
    constexpr double kForRow = 4000;
    double rows = 0;
    for (const ProgramLine& line : lines_) rows += static_cast<double>(line.rows_.size());
    return matrix_.work() + kForRow * rows;
  }

  [[nodiscard]] int unknowns() const override { return unknowns_; }

  [[nodiscard]] KinkedCosts costs(double price) const {
    KinkedCosts all;
    for (int i = 0; i < unknowns_; ++i) {
      all.add_row(0, 1e-2);
      all.add_range(-1, 1, price, price);
    }
    for (const ProgramLine& line : lines_) {
      for (size_t i = 0; i < line.rows_.size(); ++i) {
        const ProgramLine::Cost& cost = line.costs_[i];
        all.add_row(line.rows_[i].value, cost.weight);
        all.add_range(cost.lower, cost.upper, cost.price_below, cost.price_above);
      }
    }
    return all;
  }

  void factor(std::span<const double> stiffnesses) override {
    matrix_.clear();
    for (int i = 0; i < unknowns(); ++i) matrix_.line(i)[i] = stiffnesses[i] / (radius_ * radius_);
    const double* next = &stiffnesses[0] + unknowns();
    for (const ProgramLine& line : lines_) {
      add_line(line, next);
      next += line.rows_.size();
    }
    matrix_.factor();
    ++factorings_;
  }

  void solve(std::span<const double> forces, std::span<double> step, std::span<double> changes) override {
    for (int i = 0; i < unknowns(); ++i) step[i] = -forces[i] / radius_;
    size_t row = unknowns();
    for (const ProgramLine& line : lines_) {
      push(line, &forces[0] + row, step.data());
      row += line.rows_.size();
    }
    matrix_.solve(step);
    for (int i = 0; i < unknowns(); ++i) changes[i] = step[i] / radius_;
    row = unknowns();
    for (const ProgramLine& line : lines_) {
      follow(line, step.data(), changes.data() + row);
      row += line.rows_.size();
    }
  }

 private:
  using Terms = std::span<const ProgramLine::Term>;

  [[nodiscard]] EnvelopeMatrix envelope() const {
    std::vector<int> firsts(unknowns_);
    std::iota(firsts.begin(), firsts.end(), 0);
    for (const ProgramLine& line : lines_) {
      for (int i = 0; i < line.size(); ++i) {
        int least = static_cast<int>(firsts.size());
        for (int k = 0; k < line.width_; ++k) {
          for (const ProgramLine::Term& term : line.terms(i + k)) least = std::min(least, term.unknown);
        }
        for (int k = 0; k < line.width_; ++k) {
          for (const ProgramLine::Term& term : line.terms(i + k))
            firsts[term.unknown] = std::min(firsts[term.unknown], least);
        }
      }
    }
    return EnvelopeMatrix(firsts);
  }

  /// Adds weight * (one * other' + other * one').
  [[gnu::always_inline]] void add_pairs(Terms one, Terms other, double weight) {
    if (one.empty() || other.empty()) return;
    if (one.back().unknown < other.front().unknown) std::swap(one, other);
    if (other.back().unknown < one.front().unknown) {
      // Neighbouring unknowns, as those of a line across a net mostly are, take one pass of the processor.
      if (other.size() > 3 && other.size() <= kBand &&
          other.back().unknown - other.front().unknown + 1 == static_cast<int>(other.size())) {
        BandWeights weights{};
        for (size_t k = 0; k < other.size(); ++k) weights[k] = weight * other[k].weight;
        const BandLanes lanes = BandLanes::of(weights);
        for (const auto [unknown, factor] : one) {
          double* entries = matrix_.line(unknown) + other.front().unknown;
          store(entries, load(entries) + factor * lanes.low);
          store(entries + kLanes, load(entries + kLanes) + factor * lanes.high);
        }
        return;
      }
      for (const auto [unknown, factor] : one) {
        double* line = matrix_.line(unknown);
        for (const ProgramLine::Term& term : other) line[term.unknown] += weight * factor * term.weight;
      }
      return;
    }
    for (const ProgramLine::Term& a : one) {
      for (const ProgramLine::Term& b : other) {
        matrix_.line(std::max(a.unknown, b.unknown))[std::min(a.unknown, b.unknown)] +=
            (a.unknown == b.unknown ? 2 : 1) * weight * a.weight * b.weight;
      }
    }
  }

  FAIRLOFT_VECTORISED void add_line(const ProgramLine& line, const double* stiffnesses) {
    band_.assign(line.size() + kBand, {});
    for (size_t i = 0; i < line.rows_.size(); ++i) {
      const BandLanes row = BandLanes::of(line.rows_[i].weights);
      add_product(&band_[line.rows_[i].first], {stiffnesses[i] * row.low, stiffnesses[i] * row.high}, row);
    }
    for (int i = 0; i < line.size() + line.width_; ++i) {
      for (int k = 0; k < line.width_; ++k) {
        if (band_[i][k] != 0)
          add_pairs(line.terms(i), line.terms(i + k), k == 0 ? band_[i][0] / 2 : band_[i][k]);
      }
    }
  }

  FAIRLOFT_VECTORISED void push(const ProgramLine& line, const double* forces, double* step) {
    values_.assign(line.size() + kBand, 0);
    for (size_t i = 0; i < line.rows_.size(); ++i) {
      for (int k = 0; k < kBand; ++k)
        values_[line.rows_[i].first + k] += forces[i] * line.rows_[i].weights[k];
    }
    for (int i = 0; i < line.size() + line.width_; ++i) {
      for (const auto [unknown, weight] : line.terms(i)) step[unknown] -= weight * values_[i];
    }
  }

  FAIRLOFT_VECTORISED void follow(const ProgramLine& line, const double* step, double* changes) {
    values_.assign(line.size() + kBand, 0);
    for (int i = 0; i < line.size() + line.width_; ++i) {
      for (const auto [unknown, weight] : line.terms(i)) values_[i] += weight * step[unknown];
    }
    for (size_t i = 0; i < line.rows_.size(); ++i) {
      const BandLanes row = BandLanes::of(line.rows_[i].weights);
      const double* own = &values_[line.rows_[i].first];
      changes[i] = total(row.low * load(own) + row.high * load(own + kLanes));
    }
  }

  const std::vector<ProgramLine>& lines_;
  int unknowns_;
  /// The first rows are the unknowns in this unit.
  double radius_;
  int factorings_ = 0;
  EnvelopeMatrix matrix_;
  std::vector<BandLanes> band_;
  std::vector<double> values_;
};

LineSolution least_on_lines(const std::vector<ProgramLine>& lines, int unknowns, double radius, double price,
                            double gap, double start_gap) {
  if (unknowns == 0) return {};
  LineProgram program(lines, unknowns, radius);
  std::vector<double> x = program.costs(price).minimum(program, gap, start_gap);
  return {std::move(x), program.factorings(), program.factorings() * program.work()};
}

}  // namespace fairloft
