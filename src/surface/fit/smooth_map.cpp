#include "surface/fit/smooth_map.h"

#include <algorithm>

#include "geometry/vector.h"

namespace fairloft {

SmoothMap::SmoothMap(const std::vector<double>& from, const std::vector<double>& to, bool periodic)
    : periodic_(periodic) {
  constexpr int kMostStages = 256;
  for (int count = 1; from.size() > 2 && count <= kMostStages; count *= 2) {
    stages_.assign(count, {});
    for (int k = 0; k < count; ++k) {
      Stage& stage = stages_[k];
      for (size_t i = 0; i < from.size(); ++i)
        stage.nodes.push_back(mix(from[i], to[i], static_cast<double>(k) / count));
      for (size_t i = 1; i + 1 < from.size(); ++i) {
        stage.amplitudes.push_back((to[i] - from[i]) / count / bump(stage.nodes, i, stage.nodes[i]));
      }
    }
    if (std::ranges::all_of(stages_, [&](const Stage& stage) { return is_gentle(stage); })) break;
  }
}

double SmoothMap::bump(const std::vector<double>& nodes, size_t node, double x) const {
  double product = 1;
  for (size_t i = 0; i < nodes.size() - (periodic_ ? 1 : 0); ++i) {
    if (i != node) product *= periodic_ ? 1 - std::cos(2 * kPi * (x - nodes[i])) : x - nodes[i];
  }
  return product;
}

double SmoothMap::shift(const Stage& stage, double x) const {
  double sum = 0;
  for (size_t i = 0; i < stage.amplitudes.size(); ++i)
    sum += stage.amplitudes[i] * bump(stage.nodes, i + 1, x);
  return sum;
}

bool SmoothMap::is_gentle(const Stage& stage) const {
  constexpr int kProbes = 64;
  constexpr double kSteepest = 0.2;
  for (int i = 0; i < kProbes; ++i) {
    if (std::abs(shift(stage, (i + 1.0) / kProbes) - shift(stage, 1.0 * i / kProbes)) * kProbes > kSteepest)
      return false;
  }
  return true;
}

double SmoothMap::operator()(double x) const {
  for (const Stage& stage : stages_) x += shift(stage, x);
  return x;
}

double SmoothMap::inverse(double y) const {
  constexpr int kMostSteps = 30;
  for (auto stage = stages_.rbegin(); stage != stages_.rend(); ++stage) {
    // A gentle shift is a contraction.
    double x = y;
    for (int step = 0; step < kMostSteps; ++step) {
      const double before = x;
      x = y - shift(*stage, x);
      if (std::abs(x - before) < 1e-13) break;
    }
    y = x;
  }
  return y;
}

}  // namespace fairloft
