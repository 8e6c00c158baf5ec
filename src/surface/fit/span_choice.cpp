#include "surface/fit/span_choice.h"

#include <fmt/core.h>

#include <numeric>

#include "curve/contour.h"
#include "solver/least_squares.h"

namespace fairloft {
namespace {

using Form = SpanRule::Form;
using Steps = std::vector<double>;

Point3 centre_of(const std::vector<Point3>& row) {
  Point3 sum;
  for (const Point3 point : row) sum += point;
  return (1.0 / count_of(row)) * sum;
}

std::optional<Point3> common_normal(const std::vector<Point3>& normals) {
  const auto is_parallel = [&](Point3 normal) { return norm(cross(normal, normals.front())) < 1e-9; };
  return !normals.empty() && std::ranges::all_of(normals, is_parallel) ? std::optional(normals.front())
                                                                       : std::nullopt;
}

/// The rotation vector of the turn that best lays one section on the next, whatever their sizes.
Point3 turn_onto(const std::vector<Point3>& from, const std::vector<Point3>& to) {
  constexpr int kSteps = 8;
  const auto spokes = [](std::vector<Point3> row) {
    const Point3 centre = centre_of(row);
    double squares = 0;
    for (const Point3 point : row) squares += dot(point - centre, point - centre);
    for (Point3& point : row) point = (1 / std::sqrt(squares)) * (point - centre);
    return row;
  };
  const std::array rows{spokes(from), spokes(to)};
  Point3 turn;
  for (int step = 0; step < kSteps; ++step) {
    const Motion half = Motion::about({}, 0.5 * turn);
    const Motion back = half.inverse();
    LeastSquares fit;
    for (size_t i = 0; i < from.size(); ++i) {
      const Point3 one = half(rows[0][i]);
      const Point3 other = back(rows[1][i]);
      for (const Point3 axis : kAxes) {
        const Point3 lever = cross(mix(one, other, 0.5), axis);
        fit.add({lever.x, lever.y, lever.z}, dot(other - one, axis));
      }
    }
    const BandWeights more = fit.solve(1e-9);
    turn += {more[0], more[1], more[2]};
  }
  return turn;
}

/// The frame turns with the sections, about the point from which their centres then move least.
SpanRule turning_rule(const Description& shape, const Run& run, const PoleRows& rows) {
  const std::optional<Point3> normal = common_normal(shape.normals);
  SpanRule rule{Form::kQuintic, {Point3{}}, centre_of(rows[run.first])};
  LeastSquares fit;
  for (int j = run.first; j < run.last; ++j) {
    Point3 turn = turn_onto(rows[j], rows[j + 1]);
    if (normal) turn = dot(turn, *normal) * *normal;
    const Motion before = Motion::about({}, rule.turns.back());
    const Motion after = Motion::about({}, rule.turns.emplace_back(rule.turns.back() + turn));
    for (size_t k = 0; k < kAxes.size(); ++k) {
      const Point3 lever = after.axes.at(k) - before.axes.at(k);
      fit.add({lever.x, lever.y, lever.z}, dot(centre_of(rows[j + 1]) - rule.pivot, after.axes.at(k)) -
                                               dot(centre_of(rows[j]) - rule.pivot, before.axes.at(k)));
    }
  }
  const BandWeights shift = fit.solve(1e-6);
  rule.pivot += {shift[0], shift[1], shift[2]};
  return rule;
}

/// The root mean square distance from a row to the surface through `wanted`, whose lines along the span go
/// from `before` to `after`. A slide along those counts for a little, and one along the section for nothing.
double distance_of(const std::vector<Point3>& row, const std::vector<Point3>& wanted, const Probes& probes,
                   int before, int after) {
  constexpr double kSlideShare = 0.1;
  double squares = 0;
  for (size_t i = 0; i < row.size(); ++i) {
    const Point3 tangent = probes.tangents[std::max((before + after) / 2, 1)][i];
    const auto across = [&](Point3 vector) { return vector - dot(vector, tangent) * tangent; };
    const Point3 miss = across(row[i] - wanted[i]);
    const Point3 way = across(probes.points[after][i] - probes.points[before][i]);
    squares +=
        dot(miss, miss) - (1 - power<2>(kSlideShare)) * power<2>(dot(miss, way)) / (dot(way, way) + 1e-300);
  }
  return std::sqrt(squares / count_of(row));
}

double error_without(int j, const Interpolant& rule, const Probes& probes,
                     const std::vector<double>& stations) {
  return distance_of(rule.at(stations[j], j), probes.points[j], probes, j - 1, j + 1);
}

/// The candidates for one run.
class RunTrial {
 public:
  RunTrial(const Description& shape, const Run& run, const Probes& probes)
      : shape_(shape), run_(run), probes_(probes) {
    constexpr int kMostLeftOut = 48;
    const int inner = run.last - run.first - 1;
    const int count = std::min(inner, kMostLeftOut);
    for (int k = 0; k < count; ++k) left_out_.push_back(run.first + 1 + (2 * k + 1) * inner / (2 * count));
  }

  /// Sets the run's stations, and returns its rule with the sum of its squared errors.
  std::pair<SpanRule, double> choose(std::vector<double>& stations, const Steps& lengths) const {
    // Among few sections, one of many candidates predicts well by chance. So a less plain one has a handicap.
    constexpr double kForStations = 2;
    constexpr double kForTurning = 1.3;
    constexpr double kErratic = 0.02;
    std::vector<SpanRule> rules{{Form::kCubic}, {Form::kQuintic}};
    std::vector<Steps> spacings{{}};
    if ((is_free(run_.first) || is_free(run_.last)) && run_.last - run_.first > 2) {
      for (const double exponent : {1.0, 0.75, 0.5, 0.25, 0.0}) {
        Steps& steps = spacings.emplace_back(lengths.begin() + run_.first, lengths.begin() + run_.last);
        for (double& step : steps) step = std::pow(step, exponent);
      }
      if (is_free(run_.first) && is_free(run_.last) && !shape_.is_collapsed(run_.first) &&
          !shape_.is_collapsed(run_.last))
        add_turning(rules, spacings);
    }
    const std::vector<double> plain = stations;
    const Interpolant taut(shape_, run_, {}, plain, probes_.points);
    const auto [taut_error, taut_worst] = errors_of(taut, plain);
    std::pair<SpanRule, double> best{{}, taut_error};
    // Where no rule predicts, a spline is as likely to swing as to be right.
    const bool is_erratic = taut_error > kErratic * shape_.size;
    // Through three sections it is the parabola, unless that would swing.
    double least = run_.last - run_.first > 2
                       ? (is_erratic ? 1 / kForTurning : 1.01) * (taut_error + shape_.tolerance)
                       : 0;
    for (const Steps& steps : spacings) {
      const std::vector<double> own = spaced(plain, steps);
      for (const SpanRule& rule : rules) {
        const double handicap = (steps.empty() ? 1 : kForStations) * (rule.turns.empty() ? 1 : kForTurning);
        const Interpolant candidate(shape_, run_, rule, own, probes_.points);
        double error = errors_of(candidate, own).first;
        if (!(handicap * (error + shape_.tolerance) < least)) continue;
        // No section is left out of a long interval. But the taut rule is not far wrong there, so one that is
        // far from it is.
        error = std::max(error, departure(candidate, own, taut, plain) - taut_worst);
        if (!(handicap * (error + shape_.tolerance) < least)) continue;
        least = handicap * (error + shape_.tolerance);
        std::tie(best, stations) = std::pair(std::pair(rule, error), own);
      }
    }
    return {best.first, power<2>(best.second) * (run_.last - run_.first - 1)};
  }

 private:
  /// A run that is tangent to a ruled one must keep its pace there.
  [[nodiscard]] bool is_free(int j) const {
    return j == 0 || j == shape_.last() || shape_.sections[j].joint == Joint::kKink;
  }

  void add_turning(std::vector<SpanRule>& rules, std::vector<Steps>& spacings) const {
    SpanRule rule = turning_rule(shape_, run_, probes_.points);
    Steps angles;
    for (size_t k = 1; k < rule.turns.size(); ++k) angles.push_back(norm(rule.turns[k] - rule.turns[k - 1]));
    if (std::reduce(angles.begin(), angles.end()) < kDegree) return;
    if (std::ranges::min(angles) > kDegree) spacings.push_back(angles);
    for (const Form form : {Form::kCubic, Form::kQuintic}) {
      rule.form = form;
      rules.push_back(rule);
    }
  }

  [[nodiscard]] std::vector<double> spaced(const std::vector<double>& plain, const Steps& steps) const {
    if (steps.empty()) return plain;
    double scale = (plain[run_.last] - plain[run_.first]) / std::reduce(steps.begin(), steps.end());
    if (!is_free(run_.first)) scale = (plain[run_.first + 1] - plain[run_.first]) / steps.front();
    if (!is_free(run_.last)) scale = (plain[run_.last] - plain[run_.last - 1]) / steps.back();
    std::vector<double> stations = plain;
    for (int j = run_.first; j < shape_.last(); ++j)
      stations[j + 1] =
          stations[j] + (j < run_.last ? scale * steps[j - run_.first] : plain[j + 1] - plain[j]);
    return stations;
  }

  /// Their root mean square, and the greatest.
  [[nodiscard]] std::pair<double, double> errors_of(const Interpolant& rule,
                                                    const std::vector<double>& stations) const {
    double squares = 0;
    double worst = 0;
    for (const int j : left_out_) {
      const double error = error_without(j, rule, probes_, stations);
      squares += error * error / count_of(left_out_);
      worst = std::max(worst, error);
    }
    return {std::sqrt(squares), worst};
  }

  /// The greatest distance between two rules, in the middle of an interval.
  [[nodiscard]] double departure(const Interpolant& rule, const std::vector<double>& stations,
                                 const Interpolant& other, const std::vector<double>& others) const {
    double most = 0;
    for (int j = run_.first; j < run_.last; ++j) {
      most = std::max(most, distance_of(rule.at((stations[j] + stations[j + 1]) / 2),
                                        other.at((others[j] + others[j + 1]) / 2), probes_, j, j + 1));
    }
    return most;
  }

  const Description& shape_;
  const Run& run_;
  const Probes& probes_;
  std::vector<int> left_out_;
};

/// The heights of parallel sections, unless the surface is steep somewhere, as at a wing's tip. Else the
/// lengths.
Steps plain_steps(const Description& shape, const Probes& probes, const Steps& lengths) {
  constexpr double kSteepCosine = 0.5;
  const std::optional<Point3> normal = common_normal(shape.normals);
  if (!normal || std::ranges::count(shape.ends, End::kRound) > 0) return lengths;
  Steps heights;
  for (int j = 0; j < shape.last(); ++j) {
    heights.push_back(dot(probes.points[j + 1][0] - probes.points[j][0], *normal));
    if (!(heights.back() > kSteepCosine * lengths[j])) return lengths;
  }
  return heights;
}

}  // namespace

SpanChoice choose_span_rules(const Description& shape, const Probes& probes) {
  Steps lengths(shape.last());
  for (int j = 0; j < shape.last(); ++j) {
    for (size_t i = 0; i < probes.points[j].size(); ++i)
      lengths[j] += norm(probes.points[j + 1][i] - probes.points[j][i]) / count_of(probes.points[j]);
    if (lengths[j] <= kNegligible * shape.size)
      throw Error(fmt::format("sections {} and {} coincide; remove one", shape.sections[j].source + 1,
                              shape.sections[j + 1].source + 1));
  }
  SpanChoice choice{{0}};
  for (const double step : plain_steps(shape, probes, lengths))
    choice.stations.push_back(choice.stations.back() + step);
  for (const Run& run : runs_of(shape)) {
    const auto [rule, squares] = run.is_straight
                                     ? std::pair<SpanRule, double>()
                                     : RunTrial(shape, run, probes).choose(choice.stations, lengths);
    choice.rules.push_back(rule);
    choice.error += squares / shape.last();
  }
  choice.error = std::sqrt(choice.error);
  return choice;
}

std::vector<double> span_uncertainties(const Description& shape, const Probes& probes,
                                       const SpanChoice& choice) {
  // Halving the steps of a cubic leaves about this much of its error.
  constexpr double kShare = 0.1;
  std::vector<double> uncertainties(shape.last());
  const std::vector<Run> runs = runs_of(shape);
  for (size_t k = 0; k < runs.size(); ++k) {
    if (runs[k].is_straight) continue;
    const Interpolant rule(shape, runs[k], choice.rules[k], choice.stations, probes.points);
    for (int j = runs[k].first + 1; j < runs[k].last; ++j) {
      const double error = kShare * error_without(j, rule, probes, choice.stations);
      for (const int interval : {j - 1, j})
        uncertainties[interval] = std::max(uncertainties[interval], error);
    }
  }
  return uncertainties;
}

}  // namespace fairloft
