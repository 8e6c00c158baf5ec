#include "stack/law.h"

#include <algorithm>

#include "geometry/interval.h"

namespace fairloft {
namespace {

std::vector<double> secants_of(const std::vector<double>& places, const std::vector<double>& values) {
  std::vector<double> secants;
  for (size_t i = 1; i < places.size(); ++i)
    secants.push_back((values[i] - values[i - 1]) / (places[i] - places[i - 1]));
  return secants;
}

/// That of the polynomial through the five nearest values.
double free_slope(const std::vector<double>& places, const std::vector<double>& values, int node) {
  const int count = std::min(count_of(places), 5);
  const int first = std::clamp(node - 2, 0, count_of(places) - count);
  double slope = 0;
  for (int i = first; i < first + count; ++i) {
    if (i == node) continue;
    double term = (values[i] - values[node]) / (places[i] - places[node]);
    for (int k = first; k < first + count; ++k)
      term *= k == i || k == node ? 1 : (places[node] - places[k]) / (places[i] - places[k]);
    slope += term;
  }
  return slope;
}

double held_between(double value, double a, double b) {
  return std::clamp(value, std::min(a, b), std::max(a, b));
}

/// Keeps the cubics beside an inner node convex where the table is, and else monotone.
double limited_slope(double slope, const std::vector<double>& secants, size_t node) {
  const double before = secants[node - 1];
  const double after = secants[node];
  const double turn = after - before;
  const double behind = node > 1 ? before - secants[node - 2] : turn;
  const double ahead = node + 1 < secants.size() ? secants[node + 1] - after : turn;
  const double flanks = std::abs(behind) + std::abs(ahead);
  if (turn * behind >= 0 && turn * ahead >= 0) {
    if (2 * flanks < std::abs(turn)) {
      slope = mix(before, after, flanks > 0 ? std::abs(behind) / flanks : 0.5);
    } else {
      slope = held_between(held_between(slope, before, before + 2 * behind), after - 2 * ahead, after);
    }
    if (turn * behind > 0 && turn * ahead > 0) return slope;
  }
  if (before * after <= 0) return 0;
  return held_between(slope, 0, 3 * (std::abs(before) < std::abs(after) ? before : after));
}

std::vector<double> slopes_of(const std::vector<double>& places, const std::vector<double>& values) {
  const std::vector<double> secants = secants_of(places, values);
  if (secants.size() < 2) return std::vector<double>(places.size(), secants.empty() ? 0 : secants.front());
  std::vector<double> slopes(places.size());
  for (size_t i = 0; i < places.size(); ++i) {
    slopes[i] = free_slope(places, values, static_cast<int>(i));
    if (i > 0 && i < secants.size()) slopes[i] = limited_slope(slopes[i], secants, i);
  }
  const auto limit_end = [](double& slope, double secant, double inner) {
    slope = held_between(held_between(slope, secant, secant + 2 * (secant - inner)), 0, 3 * secant);
  };
  limit_end(slopes.front(), secants.front(), slopes[1]);
  limit_end(slopes.back(), secants.back(), slopes[slopes.size() - 2]);
  return slopes;
}

}  // namespace

double opened_at_tips(double share, Law::Tips tips) {
  if (tips.first && tips.last) return std::acos(1 - 2 * share) / kPi;
  if (tips.first) return std::sqrt(share);
  return tips.last ? 1 - std::sqrt(1 - share) : share;
}

double closed_at_tips(double place, Law::Tips tips) {
  if (tips.first && tips.last) return (1 - std::cos(kPi * place)) / 2;
  if (tips.first) return place * place;
  return tips.last ? place * (2 - place) : place;
}

Law::Law(const Graph& table, const std::vector<double>& kinks, Tips tips) {
  const std::vector<double>& spans = table.places;
  for (size_t first = 0, last = 0; last < spans.size(); ++last) {
    if (last + 1 < spans.size() && (last == first || !std::ranges::binary_search(kinks, spans[last])))
      continue;
    const bool is_curved = last > first + 1;
    const Tips own{is_curved && tips.first && first == 0, is_curved && tips.last && last + 1 == spans.size()};
    Run& run = runs_.emplace_back(Run{spans[first], spans[last], own});
    for (size_t i = first; i <= last; ++i) {
      run.places.push_back(i == first ? 0 : opened_at_tips((spans[i] - run.from) / (run.to - run.from), own));
      run.values.push_back(table.values[i]);
    }
    run.slopes = slopes_of(run.places, run.values);
    first = last;
  }
}

Law Law::pchip(const Graph& table, const std::vector<double>& kinks) {
  Law law(table, kinks, {});
  for (Run& run : law.runs_) {
    const std::vector<double> secants = secants_of(run.places, run.values);
    for (size_t i = 1; i < secants.size(); ++i) {
      const double share = Interval{run.places[i - 1], run.places[i + 1]}.share_of(run.places[i]);
      run.slopes[i] =
          secants[i - 1] * secants[i] > 0 ? 3 / ((2 - share) / secants[i - 1] + (1 + share) / secants[i]) : 0;
    }
  }
  return law;
}

double Law::at(double span) const {
  if (runs_.empty()) return 0;
  const Run& run = *std::ranges::lower_bound(runs_.begin(), runs_.end() - 1, span, {}, &Run::to);
  if (span <= run.from) return run.values.front();
  if (span >= run.to) return run.values.back();
  const double place = opened_at_tips((span - run.from) / (run.to - run.from), run.tips);
  const size_t i = std::upper_bound(run.places.begin() + 1, run.places.end() - 1, place) - run.places.begin();
  const double width = run.places[i] - run.places[i - 1];
  const double t = (place - run.places[i - 1]) / width;
  return mix(run.values[i - 1], run.values[i], t * t * (3 - 2 * t)) +
         width * t * (1 - t) * ((1 - t) * run.slopes[i - 1] - t * run.slopes[i]);
}

std::vector<double> kinks_in(const Graph& table) {
  constexpr double kLeastTurn = kDegree;
  constexpr double kOutOfProportion = 15;
  const std::vector<double> secants = secants_of(table.places, table.values);
  std::vector<double> turns(table.places.size());
  for (size_t i = 1; i < secants.size(); ++i)
    turns[i] = std::abs(std::atan(secants[i]) - std::atan(secants[i - 1]));
  std::vector<double> kinks;
  for (size_t first = 1; first < secants.size(); ++first) {
    for (size_t last = first; last < std::min(first + 2, secants.size()); ++last) {
      const double flank = std::max(turns[first - 1], turns[last + 1]);
      if (std::min(turns[first], turns[last]) > std::max(kLeastTurn, kOutOfProportion * flank))
        kinks.insert(kinks.end(), {table.places[first], table.places[last]});
    }
  }
  return kinks;
}

std::vector<double> lagrange_weights(const std::vector<double>& nodes, double place) {
  std::vector<double> weights(nodes.size(), 1);
  for (size_t i = 0; i < nodes.size(); ++i) {
    for (size_t k = 0; k < nodes.size(); ++k)
      weights[i] *= i == k ? 1 : (place - nodes[k]) / (nodes[i] - nodes[k]);
  }
  return weights;
}

}  // namespace fairloft
