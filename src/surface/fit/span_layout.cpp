#include "surface/fit/span_layout.h"

namespace fairloft {
namespace {

Basis basis_for(const Description& shape, const std::vector<Run>& runs, const std::vector<double>& stations,
                std::vector<double> knots) {
  const int degree = std::ranges::all_of(runs, &Run::is_straight) ? 1 : kMaxDegree;
  knots.insert(knots.end(), degree + 1, stations.front());
  knots.insert(knots.end(), degree + 1, stations.back());
  for (size_t k = 1; k < runs.size(); ++k) {
    const Joint joint = shape.sections[runs[k].first].joint;
    const bool folds = joint == Joint::kKink || (runs[k - 1].is_straight && runs[k].is_straight);
    knots.insert(knots.end(), degree - (folds ? 0 : 1), stations[runs[k].first]);
  }
  for (const int j : seams_of(shape)) knots.insert(knots.end(), degree - 1, stations[j]);
  std::ranges::sort(knots);
  return {degree, std::move(knots)};
}

}  // namespace

std::vector<Run> runs_of(const Description& shape) {
  std::vector<Run> runs;
  for (int j = 0; j < shape.last(); ++j) {
    if (j == 0 || shape.sections[j].joint != Joint::kSmooth || shape.straight[j] != shape.straight[j - 1])
      runs.push_back({j, j, shape.straight[j]});
    runs.back().last = j + 1;
  }
  return runs;
}

std::vector<int> seams_of(const Description& shape) {
  std::vector<int> seams;
  for (const Run& run : runs_of(shape)) {
    for (int j = run.first + 1; j < run.last && !run.is_straight; ++j) {
      const auto changes = [&](const Strip& strip) {
        const bool has_width = !strip.pieces[j - 1].is_point() || !strip.pieces[j + 1].is_point();
        return (strip.pieces[j].is_point() && has_width) ||
               strip.planes[j - 1].has_value() != strip.planes[j].has_value();
      };
      if (std::ranges::any_of(shape.strips, changes)) seams.push_back(j);
    }
  }
  return seams;
}

SpanLayout::SpanLayout(const Description& shape, const std::vector<double>& stations,
                       std::vector<double> knots) {
  const std::vector<Run> runs = runs_of(shape);
  basis_ = basis_for(shape, runs, stations, std::move(knots));
  const int degree = basis_.degree();
  auto run = runs.begin();
  for (int i = 0; i < basis_.pole_count(); ++i) {
    while (run != runs.end() && (!run->is_straight || stations[run->last] <= basis_.knots()[i])) ++run;
    if (run == runs.end() || stations[run->first] >= basis_.knots()[i + degree + 1]) {
      rows_.push_back({free_count(), {1}});
      places_.push_back(basis_.greville(i));
      own_rows_.push_back(i);
      continue;
    }
    const double from = stations[run->first];
    const double to = stations[run->last];
    if (places_.empty() || places_.back() < from) places_.push_back(from);
    if (places_.back() < to) places_.push_back(to);
    own_rows_.resize(places_.size(), -1);
    const double share = (basis_.greville(i) - from) / (to - from);
    rows_.push_back({free_count() - 2, {1 - share, share}});
  }
}

Row SpanLayout::at(double v, int derivative) const {
  const int span = basis_.span_at(basis_.inside(v));
  const int first = basis_.span(span).first_pole;
  const Basis::Weights weights = basis_.weights(span, v, derivative);
  Row sum{rows_[first].first};
  for (int i = 0; i <= basis_.degree(); ++i) {
    const Row& own = rows_[first + i];
    for (int k = 0; k < 2 && own.first + k < free_count(); ++k)
      sum.weights.at(own.first - sum.first + k) += weights[i] * own.weights[k];
  }
  return sum;
}

std::vector<Point3> SpanLayout::free_poles(const Spline3& column) const {
  std::vector<Point3> poles;
  for (int k = 0; k < free_count(); ++k)
    poles.push_back(own_rows_[k] < 0 ? column.at(places_[k]) : column.poles[own_rows_[k]]);
  return poles;
}

}  // namespace fairloft
