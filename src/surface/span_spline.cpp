#include "surface/span_spline.h"

#include "geometry/quadrature.h"

namespace fairloft {

SpanSpline::SpanSpline(std::vector<double> stations, const std::vector<double>& tensions,
                       const std::vector<bool>& held, bool holds)
    : stations_(std::move(stations)),
      level_(holds ? held : std::vector<bool>(held.size())),
      matrix_(2 * count_of(stations_), false),
      loads_(tensions.size()) {
  knots_.assign(degree() + 1, stations_.front());
  for (size_t i = 1; i + 1 < stations_.size(); ++i) {
    // Without tension the least-cost curve is C4 of itself, and needs a third of the poles.
    knots_.insert(knots_.end(), tensions[i - 1] > 0 || tensions[i] > 0 || held[i] ? 3 : 1, stations_[i]);
  }
  knots_.insert(knots_.end(), degree() + 1, stations_.back());
  // Between two sections only tension decides.
  for (size_t i = 0; i < tensions.size(); ++i) add_interval(i, degree() == 1 ? 1 : tensions[i]);
  matrix_.factor();
}

void SpanSpline::add_interval(size_t index, double tension) {
  const double h = stations_[index + 1] - stations_[index];
  const Basis bernstein = Basis::on_breaks({0, h}, false);
  for (const auto& [place, weight] : kGauss) {
    for (const auto& [derivative, price] : {std::pair(3, 1.0), std::pair(2, tension / (h * h))}) {
      const Basis::Weights b = bernstein.weights(0, place * h, derivative);
      BandWeights row{h * (b[1] + 2 * b[2]) / 5, h * h * b[2] / 20, -h * (b[4] + 2 * b[3]) / 5,
                      h * h * b[3] / 20};
      for (size_t k = 0; k < 4; ++k) row[k] = level_[index + k / 2] ? 0 : row[k];
      matrix_.add(2 * static_cast<int>(index), row, price * weight * h);
      for (int k = 0; k < 4; ++k) loads_[index][k] -= price * weight * h * row[k] * (b[3] + b[4] + b[5]);
    }
  }
}

std::vector<SpanSpline::Bezier> SpanSpline::intervals(const std::vector<Point3>& column) const {
  // The mean slope is taken out first, so that rounding cannot bend a straight column.
  const bool is_free = std::ranges::count(level_, true) == 0;
  const Point3 slope =
      (is_free ? 1 / (stations_.back() - stations_.front()) : 0) * (column.back() - column.front());
  std::vector<Point3> unknowns(2 * column.size());
  for (const auto axis : kCoordinates) {
    std::vector<double> values(matrix_.padded_size());
    for (size_t i = 0; i < loads_.size(); ++i) {
      const double rise =
          column[i + 1].*axis - column[i].*axis - slope.*axis * (stations_[i + 1] - stations_[i]);
      for (size_t k = 0; k < 4; ++k) values[2 * i + k] += loads_[i][k] * rise;
    }
    matrix_.solve(values);
    for (size_t i = 0; i < unknowns.size(); ++i)
      unknowns[i].*axis = values[i] + (i % 2 == 0 ? slope.*axis : 0);
  }
  std::vector<Bezier> result;
  for (size_t i = 0; i < loads_.size(); ++i) {
    const double h = stations_[i + 1] - stations_[i];
    const Point3 leaving = (h / 5) * unknowns[2 * i];
    const Point3 arriving = (h / 5) * unknowns[2 * i + 2];
    result.push_back({column[i], column[i] + leaving,
                      column[i] + 2 * leaving + (h * h / 20) * unknowns[2 * i + 1],
                      column[i + 1] - 2 * arriving + (h * h / 20) * unknowns[2 * i + 3],
                      column[i + 1] - arriving, column[i + 1]});
  }
  return result;
}

std::vector<Point3> SpanSpline::poles(const std::vector<Point3>& column) const {
  if (degree() == 1) return column;
  const std::vector<Bezier> beziers = intervals(column);
  std::vector<Point3> result;
  for (size_t pole = 0; pole + kMaxOrder < knots_.size(); ++pole) {
    // Any interval under the pole gives it; the longest does so with the least extrapolation.
    size_t longest = pole;
    for (size_t k = pole; k <= pole + kMaxDegree; ++k) {
      if (knots_[k + 1] - knots_[k] > knots_[longest + 1] - knots_[longest]) longest = k;
    }
    std::array<double, kMaxDegree> shares{};
    for (int k = 0; k < kMaxDegree; ++k)
      shares[k] = (knots_[pole + 1 + k] - knots_[longest]) / (knots_[longest + 1] - knots_[longest]);
    result.push_back(
        blossom(beziers[std::ranges::lower_bound(stations_, knots_[longest]) - stations_.begin()], shares));
  }
  result.front() = column.front();
  result.back() = column.back();
  return result;
}

double highest(const SpanSpline::Bezier& curve, Point3 direction) {
  constexpr int kProbes = 10;
  const auto height = [&](Point3 point) { return dot(point, direction); };
  double most = std::max(height(curve.front()), height(curve.back()));
  // The curve lies inside its poles' hull.
  if (height(std::ranges::max(curve, {}, height)) <= most) return most;
  for (int i = 1; i < kProbes; ++i) {
    const double share = static_cast<double>(i) / kProbes;
    most = std::max(most, height(blossom(curve, {share, share, share, share, share})));
  }
  return most;
}

Point3 blossom(SpanSpline::Bezier bezier, const std::array<double, kMaxDegree>& shares) {
  for (int level = 0; level < kMaxDegree; ++level) {
    for (int i = 0; i + level < kMaxDegree; ++i) bezier[i] = mix(bezier[i], bezier[i + 1], shares[level]);
  }
  return bezier[0];
}

}  // namespace fairloft
