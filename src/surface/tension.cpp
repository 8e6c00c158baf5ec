#include "surface/tension.h"

#include <algorithm>
#include <array>
#include <numeric>

#include "geometry/vector.h"

namespace fairloft {
namespace {

constexpr int kReach = 2;

/// What to try on an interval, in this order. Two long ones on either side of a short one only give way
/// together, and a long one beside a short one may swing wider under a little tension before it gives way to
/// much.
struct Move {
  double growth;
  bool with_others;
};
constexpr std::array<Move, 6> kMoves{
    {{5, false}, {5, true}, {1e3, false}, {1e3, true}, {1e6, false}, {1e6, true}}};

double sum_around(const std::vector<double>& values, int i) {
  return std::accumulate(values.begin() + std::max(i - kReach, 0),
                         values.begin() + std::min(i + kReach + 1, count_of(values)), 0.0);
}

/// The worst intervals, far enough apart to be judged in one go.
std::vector<int> candidates(std::vector<double> excess, const std::vector<size_t>& moves) {
  for (size_t i = 0; i < excess.size(); ++i) excess[i] = moves[i] == kMoves.size() ? 0 : excess[i];
  std::vector<int> chosen;
  for (auto worst = std::ranges::max_element(excess); *worst > 0; worst = std::ranges::max_element(excess)) {
    const int i = chosen.emplace_back(worst - excess.begin());
    std::fill(excess.begin() + std::max(i - 2 * kReach, 0),
              excess.begin() + std::min(i + 2 * kReach + 1, count_of(excess)), 0);
  }
  return chosen;
}

}  // namespace

std::vector<double> choose_tensions(int intervals, const ExcessOf& excess_of) {
  constexpr int kMostRounds = 200;
  constexpr double kGain = 0.97;
  constexpr double kLeast = 2;
  constexpr double kHighest = 1e11;
  std::vector<double> tensions(intervals);
  std::vector<size_t> moves(intervals, intervals < 2 ? kMoves.size() : 0);
  std::vector<double> excess = excess_of(tensions);
  for (int round = 0; round < kMostRounds; ++round) {
    const std::vector<int> chosen = candidates(excess, moves);
    if (chosen.empty()) break;
    std::vector<double> trial = tensions;
    for (const int i : chosen) {
      for (int k = std::max(i - kReach, 0); k <= std::min(i + kReach, intervals - 1); ++k) {
        if (k == i || (kMoves[moves[i]].with_others && excess[k] > excess[i] / 4))
          trial[k] = std::min(kMoves[moves[i]].growth * std::max(tensions[k], kLeast), kHighest);
      }
    }
    const std::vector<double> outcome = excess_of(trial);
    for (const int i : chosen) {
      const double ratio = sum_around(outcome, i) / sum_around(excess, i);
      if (!(ratio < kGain)) ++moves[i];
      for (int k = std::max(i - kReach, 0); k <= std::min(i + kReach, intervals - 1) && ratio < kGain; ++k) {
        tensions[k] = trial[k];
        moves[k] = 0;
      }
    }
    excess = tensions == trial ? outcome : excess_of(tensions);
  }
  return tensions;
}

}  // namespace fairloft
