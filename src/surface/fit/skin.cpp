#include "surface/fit/skin.h"

#include <map>

#include "curve/contour.h"
#include "solver/parallel.h"
#include "surface/fit/gaps.h"
#include "surface/fit/ties.h"

namespace fairloft {
namespace {

/// A row of poles that the net should have at a place along the span, counted in sections.
struct Goal {
  double place = 0;
  double weight = 0;
  const std::vector<Point3>* row = nullptr;
};

/// The mean square of the distances of a section's points, and the greatest.
Point2 sizes_of(const std::vector<std::vector<Gap>>& section) {
  Point2 sizes;
  double count = 0;
  for (const std::vector<Gap>& gaps : section) {
    for (const Gap& gap : gaps)
      sizes = {sizes.x + (gap.miss * gap.miss - sizes.x) / ++count, std::max(sizes.y, gap.miss)};
  }
  return sizes;
}

class Skinning {
 public:
  Skinning(const Description& shape, const Correspondence& correspondence, const Ribs& ribs)
      : shape_(shape), correspondence_(correspondence), ribs_(ribs), runs_(runs_of(shape)), knots_(shape) {
    for (size_t k = 0; k < runs_.size(); ++k) {
      rules_.push_back(runs_[k].is_straight
                           ? std::nullopt
                           : std::optional(Interpolant(shape, runs_[k], correspondence.span.rules[k],
                                                       stations(), ribs.rows)));
    }
    own_gaps_.resize(ribs.rows.size());
    for_each_index(ribs.rows.size(), [&](size_t j) {
      for (size_t strip = 0; strip < shape.strips.size(); ++strip) {
        const Spline3 rib = ribs.curve(j, strip);
        Projector on_rib(rib);
        std::vector<Gap>& gaps = own_gaps_[j].emplace_back();
        for (const Mark& mark : ribs.marks[j][strip]) {
          const double u = mark.is_corner ? mark.u : on_rib.foot(mark.position, mark.u);
          const Point3 offset = mark.position - on_rib.jet(u).position;
          gaps.push_back({mark, norm(offset), offset, norm(offset)});
        }
      }
    });
    // A rib with about as many poles as points takes their noise for shape.
    size_t points = 0;
    for_each_gap(own_gaps_, [&](const Gap&, int, size_t) { ++points; });
    constexpr double kUnrelated = 0.5;
    is_noise_ =
        points > 2 * ribs.rows.size() * ribs.columns.count && autocorrelation_of(own_gaps_) < kUnrelated;
  }

  Skin skin(int most_rows) {
    // One polynomial would pass six sections exactly, noise and all, with no freedom left to level its waves.
    for (size_t k = 0; k < runs_.size(); ++k) {
      if (runs_[k].last - runs_[k].first == kMaxDegree &&
          correspondence_.span.rules[k].form != SpanRule::Form::kQuintic)
        knots_.refine({runs_[k].first + 1.0}, 1);
    }
    constexpr int kMostRounds = 24;
    constexpr double kNarrowest = 1.0 / 32;
    for (int round = 0;; ++round) {
      const SpanLayout layout = knots_.layout(stations());
      const std::vector<Goal> goals = goals_for(layout);
      Net net = fitted(layout, goals);
      const std::vector<double> strays = strays_from_rules(net, goals);
      follow_sections(net);
      const std::vector<double> misses = missed_sections(net);
      // Too few knots for the sections also stray between them.
      if (round == kMostRounds || layout.free_count() >= most_rows ||
          !(knots_.refine(misses, 1) || knots_.refine(strays, kNarrowest) ||
            knots_.refine(held_sections(net), 0.5)))
        return {std::move(net), knots_};
    }
  }

 private:
  [[nodiscard]] const std::vector<double>& stations() const { return correspondence_.span.stations; }

  /// How far the net may be from the rule in an interval.
  [[nodiscard]] double room_in(int interval) const {
    constexpr double kUnseen = 1e-5;
    return 3 * shape_.tolerance + kUnseen * shape_.size + correspondence_.uncertainties[interval] / 2;
  }

  std::vector<Goal> goals_for(const SpanLayout& layout) {
    // The rims and the joints are met exactly.
    constexpr double kExactly = 1e6;
    // A section that has a row of poles to itself is met closely, whatever the rule says beside it.
    constexpr double kOwnRow = 100;
    // Where a span holds this many sections, they leave it no freedom.
    constexpr double kDense = 6;
    std::vector<Goal> goals;
    for (int j = 0; j <= shape_.last(); ++j)
      goals.push_back(
          {1.0 * j, knots_.is_joint(j) ? kExactly : (knots_.width_at(j) <= 1 ? kOwnRow : 1), &ribs_.rows[j]});
    std::set<double> breaks = knots_.places();
    for (int j = 0; j <= shape_.last(); ++j) breaks.insert(j);
    size_t run = 0;
    for (auto to = std::next(breaks.begin()); to != breaks.end() && layout.basis().degree() > 1; ++to) {
      const double from = *std::prev(to);
      if (from >= runs_[run].last) ++run;
      if (!rules_[run] || knots_.width_at((from + *to) / 2) > kDense) continue;
      const double weight =
          (*to - from) * std::max(power<2>(shape_.tolerance / room_in(static_cast<int>(from))), 1e-5);
      for (const double share : {1.0 / 6, 0.5, 5.0 / 6}) {
        const double place = mix(from, *to, share);
        std::vector<Point3>& row = predictions_[place];
        if (row.empty()) row = rules_[run]->at(station_at(stations(), place));
        goals.push_back({place, weight / 3, &row});
      }
    }
    return goals;
  }

  [[nodiscard]] Net fitted(const SpanLayout& layout, const std::vector<Goal>& goals) const {
    Net net{ribs_.columns, stations(), layout, PoleRows(layout.free_count(), ribs_.rows.front())};
    std::vector<Row> sums;
    BandMatrix matrix(layout.free_count(), false);
    for (const Goal& goal : goals) {
      sums.push_back(layout.at(station_at(stations(), goal.place)));
      matrix.add(sums.back().first, sums.back().weights, goal.weight);
    }
    matrix.factor();
    for_each_index(net.columns.count, [&](size_t column) {
      // The second pass regains the digits that the unlike weights have cost.
      for (int pass = 0; pass < 2; ++pass) {
        std::array<std::vector<double>, 3> right;
        right.fill(std::vector<double>(matrix.padded_size()));
        for (size_t i = 0; i < goals.size(); ++i) {
          const Point3 rest =
              goals[i].weight * ((*goals[i].row)[column] - net.pole(sums[i], static_cast<int>(column)));
          for (size_t axis = 0; axis < 3; ++axis) {
            for (int k = 0; k < kBand; ++k)
              right[axis][sums[i].first + k] += sums[i].weights[k] * (rest.*kCoordinates[axis]);
          }
        }
        for (std::vector<double>& own : right) matrix.solve(own);
        for (size_t k = 0; k < net.rows.size(); ++k)
          net.rows[k][column] += {right[0][k], right[1][k], right[2][k]};
      }
    });
    net.rows.front() = ribs_.rows.front();
    net.rows.back() = ribs_.rows.back();
    hold_ties(shape_, net, false);
    return net;
  }

  /// The places at which the net is too far from the rules, other than along itself.
  [[nodiscard]] std::vector<double> strays_from_rules(const Net& net, const std::vector<Goal>& goals) const {
    std::vector<std::pair<double, double>> errors;
    for (const Goal& goal : std::span(goals).subspan(ribs_.rows.size())) {
      const double v = station_at(stations(), goal.place);
      const Row here = net.layout.at(v);
      const Row slope = net.layout.at(v, 1);
      const std::vector<Point3>& row = *goal.row;
      double squares = 0;
      for (int i = 1; i + 1 < count_of(row); ++i) {
        const Point3 normal = cross(row[i + 1] - row[i - 1], net.pole(slope, i));
        squares += power<2>(dot(net.pole(here, i) - row[i], normal)) / (dot(normal, normal) + 1e-300) /
                   count_of(row);
      }
      errors.emplace_back(goal.place, std::sqrt(squares) / room_in(static_cast<int>(goal.place)));
    }
    return peaks_of(errors);
  }

  /// Moves each inner station to where the net passes its section.
  void follow_sections(Net& net) const {
    for (int j = 1; j < shape_.last(); ++j) {
      const double room =
          0.2 * std::min(stations()[j] - stations()[j - 1], stations()[j + 1] - stations()[j]);
      for (int step = 0; step < 2 && !knots_.is_joint(j); ++step) {
        const Row here = net.layout.at(net.stations[j]);
        const Row slope = net.layout.at(net.stations[j], 1);
        double gain = 0;
        double speed2 = 0;
        for (int column = 0; column < net.columns.count; ++column) {
          const Point3 velocity = net.pole(slope, column);
          // Across a section's plane, nothing else can bring the net to it.
          const Point3 way = shape_.normals.empty()
                                 ? velocity
                                 : dot(velocity, shape_.normals[j]) * shape_.normals[j] + 1e-6 * velocity;
          gain += dot(ribs_.rows[j][column] - net.pole(here, column), way);
          speed2 += dot(velocity, way);
        }
        if (speed2 > 0 && std::abs(gain / speed2) > kNegligible * room)
          net.stations[j] =
              std::clamp(net.stations[j] + gain / speed2, stations()[j] - room, stations()[j] + room);
      }
    }
  }

  /// Those whose points are clearly farther from the net than from their own rib.
  [[nodiscard]] std::vector<double> missed_sections(const Net& net) const {
    // In tolerances: for one point, and for the root mean square of a section's. The mean of many noisy
    // points is far truer than their tolerance.
    constexpr double kFarthest = 2;
    const double typical = is_noise_ ? 0.15 : 0.5;
    // Of the mean square that the rib itself leaves.
    const double of_own = is_noise_ ? 0.6 : 0.8;
    Gaps gaps;
    // A coarser net may have led the feet to the wrong side of a thin edge.
    Marks marks = ribs_.marks;
    measure_gaps(shape_, net, marks, gaps);
    std::vector<Point2> excesses;
    for (size_t j = 0; j < gaps.size(); ++j) {
      const Point2 sizes = sizes_of(gaps[j]);
      const Point2 own = sizes_of(own_gaps_[j]);
      const double allowed = std::max(power<2>(typical * shape_.tolerance), of_own * own.x);
      excesses.push_back({(sizes.x - own.x) / allowed, sizes.y / std::max(shape_.tolerance, own.y)});
    }
    std::vector<std::pair<double, double>> errors;
    for (int j = 0; j <= shape_.last(); ++j) {
      // Among many sections, one is off by chance, and the mean of several less so.
      const int reach = std::min(static_cast<int>(knots_.width_at(j) / 8), 4);
      double mean = 0;
      for (int k = j - reach; k <= j + reach; ++k)
        mean += excesses[std::clamp(k, 0, shape_.last())].x / (2 * reach + 1);
      if (is_noise_) mean *= std::sqrt(2 * reach + 1);
      errors.emplace_back(j, std::max(std::sqrt(std::max(mean, 0.0)), excesses[j].y / (kFarthest + reach)));
    }
    return peaks_of(errors);
  }

  /// Those from which the bounds would take the net far away, since its poles lie too far off it.
  [[nodiscard]] std::vector<double> held_sections(const Net& net) const {
    Net held = net;
    hold_ties(shape_, held, true);
    std::vector<std::pair<double, double>> errors;
    for (int j = 0; j <= shape_.last(); ++j) {
      const Row here = net.layout.at(net.stations[j]);
      double most = 0;
      for (int column = 0; column < net.columns.count && !knots_.is_joint(j); ++column) {
        // What the rib itself breaks, no knot along the span can mend.
        const Point3 pole = net.pole(here, column);
        double own = 0;
        for (const Plane& bound : shape_.bounds) own = std::max(own, -bound.height(pole));
        most = std::max(most, norm(held.pole(here, column) - pole) - 2 * own);
      }
      errors.emplace_back(j, most / (2 * shape_.leeway()));
    }
    return peaks_of(errors);
  }

  /// Of rising places with their errors, those over 1. One knot mends its neighbours too, unless the errors
  /// are gross.
  [[nodiscard]] std::vector<double> peaks_of(const std::vector<std::pair<double, double>>& errors) const {
    constexpr double kGross = 20;
    std::vector<double> places;
    for (int i = 0; i < count_of(errors); ++i) {
      const auto [place, error] = errors[i];
      bool is_peak = error > 1;
      for (const int way : {-1, 1}) {
        for (int k = i + way; is_peak && k >= 0 && k < count_of(errors) &&
                              std::abs(errors[k].first - place) <= knots_.width_at(place);
             k += way)
          is_peak = errors[k].second <= (1 + 1e-6) * error;
      }
      if (is_peak || error > kGross) places.push_back(place);
    }
    return places;
  }

  const Description& shape_;
  const Correspondence& correspondence_;
  const Ribs& ribs_;
  std::vector<Run> runs_;
  /// For each run that is curved.
  std::vector<std::optional<Interpolant>> rules_;
  std::map<double, std::vector<Point3>> predictions_;
  SpanKnots knots_;

  /// From the points to their ribs.
  Gaps own_gaps_;
  bool is_noise_ = false;
};

}  // namespace

Skin skin_over(const Description& shape, const Correspondence& correspondence, const Ribs& ribs,
               int most_rows) {
  return Skinning(shape, correspondence, ribs).skin(most_rows);
}

}  // namespace fairloft
