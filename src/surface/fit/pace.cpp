#include "surface/fit/pace.h"

#include "curve/spline_fit.h"
#include "geometry/graph.h"
#include "solver/parallel.h"

namespace fairloft {
namespace {

/// The weights of a local linear fit at section `j`, for the witnesses.
std::vector<double> neighbour_weights(const std::vector<int>& witnesses, int j, int count) {
  const double reach = std::max(4.0, count / 12.0);
  std::vector<double> weights;
  std::array<double, 3> moments{};
  for (const int other : witnesses) {
    weights.push_back(std::exp(-power<2>((other - j) / reach) / 2));
    for (int k = 0; k < 3; ++k) moments[k] += weights.back() * std::pow(other - j, k);
  }
  const double spread = moments[2] + 1e-9 * moments[0];
  for (size_t k = 0; k < weights.size(); ++k)
    weights[k] *=
        (spread - moments[1] * (witnesses[k] - j)) / (moments[0] * spread - moments[1] * moments[1]);
  return weights;
}

/// The shift at each of the `places`, which hold the tracks at `starts`. `own` and `wanted` are the
/// logarithms of the pace in each step.
Graph shifts_for(const std::vector<double>& places, const std::vector<size_t>& starts,
                 const std::vector<double>& own, const std::vector<double>& wanted) {
  Graph shifts{places, std::vector<double>(places.size())};
  for (size_t k = 1; k < starts.size(); ++k) {
    Graph place_by_length{{0}, {places[starts[k - 1]]}};
    std::vector<double> lengths{0};
    for (size_t i = starts[k - 1]; i < starts[k]; ++i) {
      place_by_length.add(place_by_length.places.back() + std::exp(own[i]), places[i + 1]);
      lengths.push_back(lengths.back() + std::exp(wanted[i]));
    }
    for (size_t i = starts[k - 1] + 1; i < starts[k]; ++i)
      shifts.values[i] =
          place_by_length.at(lengths[i - starts[k - 1]] / lengths.back() * place_by_length.places.back()) -
          places[i];
  }
  return shifts;
}

}  // namespace

std::vector<Spline2> pace_shifts(const std::vector<Pace>& paces, const std::vector<bool>& witnesses,
                                 const std::vector<double>& tracks, bool is_loop) {
  constexpr int kSteps = 160;
  constexpr int kSpans = 16;
  constexpr size_t kEnoughWitnesses = 100;
  std::vector<double> places{0};
  std::vector<size_t> starts{0};
  for (size_t k = 1; k < tracks.size(); ++k) {
    const std::vector<double> more =
        even_breaks(tracks[k - 1], tracks[k], 1 + static_cast<int>(kSteps * (tracks[k] - tracks[k - 1])));
    places.insert(places.end(), more.begin() + 1, more.end());
    starts.push_back(places.size() - 1);
  }
  std::vector<std::vector<double>> logarithms(paces.size());
  for_each_index(paces.size(), [&](size_t j) {
    for (size_t i = 1; i < places.size() && paces[j]; ++i)
      logarithms[j].push_back(std::log(paces[j]((places[i - 1] + places[i]) / 2)));
  });
  std::vector<int> heard;
  for (size_t j = 0, seen = 0; j < paces.size(); ++j) {
    if (witnesses[j] && seen++ % (1 + paces.size() / kEnoughWitnesses) == 0)
      heard.push_back(static_cast<int>(j));
  }
  const Basis basis = Basis::on_breaks(even_breaks(0, 1, kSpans), is_loop);
  std::vector<Spline2> shifts(paces.size(), {basis, std::vector<Point2>(basis.pole_count())});
  for_each_index(heard.empty() ? 0 : paces.size(), [&](size_t j) {
    if (!paces[j]) return;
    const std::vector<double> weights = neighbour_weights(heard, static_cast<int>(j), count_of(paces));
    std::vector<double> wanted(places.size() - 1);
    for (size_t k = 0; k < heard.size(); ++k) {
      for (size_t i = 0; i < wanted.size(); ++i) wanted[i] += weights[k] * logarithms[heard[k]][i];
    }
    const Graph graph = shifts_for(places, starts, logarithms[j], wanted);
    shifts[j] = fit_spline(basis, [&](double share) { return Point2{graph.at(share)}; });
  });
  return shifts;
}

}  // namespace fairloft
