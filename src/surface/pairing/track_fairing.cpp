#include "surface/pairing/track_fairing.h"

#include "solver/band_program.h"

namespace fairloft {
namespace {

constexpr int kStencil = 4;

/// The weights of a third difference over four places, scaled to a sum of sizes of 1.
std::array<double, kStencil> third_difference(const std::vector<double>& heights, int first) {
  std::array<double, kStencil> weights{};
  double total = 0;
  for (int i = 0; i < kStencil; ++i) {
    weights[i] = 1;
    for (int k = 0; k < kStencil; ++k) weights[i] /= i == k ? 1 : heights[first + i] - heights[first + k];
    total += std::abs(weights[i]);
  }
  for (double& weight : weights) weight /= total;
  return weights;
}

/// The unknown of a section is the share of its room that its place moves by.
void slide(Track& track, const std::vector<double>& rooms, const std::vector<Landmarks>& sections,
           const std::vector<double>& heights) {
  constexpr double kSmoothness = 1000;
  constexpr double kBoundPrice = 1e6;
  const int count = count_of(sections);
  std::vector<Station> stations(count);
  BandProgram program(count, false);
  for (int j = 0; j < count; ++j) {
    stations[j] = sections[j].at(track.places[j]);
    program.add_square({.first = j, .weights = {1}}, 1);
    program.add_range({.first = j, .weights = {1}}, -1, 1, kBoundPrice, kBoundPrice);
  }
  for (int first = 0; first + kStencil <= count; ++first) {
    const std::array weights = third_difference(heights, first);
    const Point3 along = stations[first + 1].tangent + stations[first + 2].tangent;
    Row row{.first = first};
    double reach = 0;
    for (int i = 0; i < kStencil; ++i) {
      const int j = first + i;
      row.value += weights[i] * dot(stations[j].position - stations[first].position, along);
      row.weights[i] = weights[i] * rooms[j] * sections[j].pose.length * dot(stations[j].tangent, along);
      reach += std::abs(row.weights[i]);
    }
    // What sliding could not undo is the shape of the edge, and is left alone.
    if (reach > 0)
      program.add_square((1 / reach) * row, kSmoothness / (1 + kSmoothness * std::pow(row.value / reach, 6)));
  }
  const BandProgram::Solution solution = program.solve(1e-10);
  for (int j = 0; j < count; ++j) track.places[j] += rooms[j] * std::clamp(solution.x[j], -1.0, 1.0);
}

}  // namespace

void fair_tracks(std::vector<Track>& tracks, const std::vector<Landmarks>& sections, bool closed) {
  std::vector<double> heights{0};
  for (size_t j = 1; j < sections.size(); ++j) {
    const double step = norm(sections[j].pose.centre - sections[j - 1].pose.centre);
    heights.push_back(heights.back() +
                      std::max(step, 1e-6 * (sections[j - 1].pose.length + sections[j].pose.length)));
  }
  const size_t last = tracks.size() - 1;
  for (size_t k = closed ? 0 : 1; k < last; ++k) {
    std::vector<double> rooms = tracks[k].rooms;
    if (std::ranges::all_of(rooms, [](double room) { return room == 0; })) continue;
    for (size_t j = 0; j < rooms.size(); ++j) {
      const double place = tracks[k].places[j];
      const double before = k > 0 ? tracks[k - 1].places[j] : tracks[last - 1].places[j] - 1;
      rooms[j] = std::min({rooms[j], (place - before) / 4, (tracks[k + 1].places[j] - place) / 4});
    }
    slide(tracks[k], rooms, sections, heights);
    for (size_t j = 0; j < rooms.size() && closed; ++j) tracks[last].places[j] = tracks[0].places[j] + 1;
  }
}

}  // namespace fairloft
