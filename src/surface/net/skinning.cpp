#include "surface/net/skinning.h"

#include "geometry/knot_spacing.h"
#include "geometry/quadrature.h"
#include "solver/band_matrix.h"
#include "solver/parallel.h"
#include "surface/net/gaps.h"
#include "surface/net/stations.h"
#include "surface/net/swing.h"

namespace fairloft {
namespace {

/// Against the sections. It only settles what they leave free.
constexpr double kStiffnessShare = 1e-7;

/// The normal equations of one column, but for their right side.
BandMatrix span_matrix(const SpanLayout& layout, const std::vector<double>& stations,
                       const std::vector<double>& weights, const Graph& gaps,
                       const std::vector<double>& tensions, bool is_coarse) {
  // Of the second, third and fourth derivative. A low order is less accurate, and does not magnify noise.
  const std::array by_order{1e-6, is_coarse ? 30 : 1e-2, 1.0};
  BandMatrix matrix(layout.free_count(), false);
  for (size_t j = 0; j < stations.size(); ++j)
    matrix.add(layout.at(stations[j]).first, layout.at(stations[j]).weights, weights[j]);
  const Basis& basis = layout.basis();
  for (int index = 0; index < basis.span_count() && basis.degree() > 1; ++index) {
    for (const auto& [place, weight] : kGauss) {
      const double v = basis.span(index).start + place * basis.span(index).width;
      const double gap = gaps.at(v);
      const double tension = tensions[std::ranges::upper_bound(stations, v) - stations.begin() - 1];
      for (int order = 2; order <= 4; ++order) {
        const Row row = std::pow(gap, order) * layout.at(v, order);
        matrix.add(row.first, row.weights,
                   kStiffnessShare * (by_order[order - 2] + (order == 2 ? tension : 0)) * weight *
                       basis.span(index).width / gap);
      }
    }
  }
  return matrix;
}

/// Adds the solution for a right side that has a row of points for each free row.
void add_solution(const BandMatrix& factors, const PoleRows& right, PoleRows& rows) {
  for_each_block(rows.front().size(), [&](size_t column) {
    std::vector<double> values(factors.padded_size());
    for (const auto coordinate : kCoordinates) {
      for (size_t k = 0; k < rows.size(); ++k) values[k] = right[k][column].*coordinate;
      factors.solve(values);
      for (size_t k = 0; k < rows.size(); ++k) rows[k][column].*coordinate += values[k];
    }
  });
}

std::optional<Point3> common_normal(const std::vector<Point3>& normals) {
  const auto is_parallel = [&](Point3 normal) { return norm(cross(normal, normals.front())) < 1e-9; };
  return !normals.empty() && std::ranges::all_of(normals, is_parallel) ? std::optional(normals.front())
                                                                       : std::nullopt;
}

/// The ends and the joints are met exactly. Sections that share their knots are only approached, and count
/// for little against the stiffness: else spare knots elsewhere would swing widely to bring them a hair
/// nearer.
std::vector<double> section_weights(const std::vector<SpanLayout::Run>& runs,
                                    const std::vector<bool>& has_knot) {
  constexpr double kExactly = 1e6;
  constexpr double kRoughly = 1e-3;
  std::vector<double> weights(has_knot.size(), kExactly);
  for (const SpanLayout::Run& run : runs) {
    for (size_t j = run.first + 1; j < run.last; ++j)
      weights[j] = has_knot[j - 1] && has_knot[j] && has_knot[j + 1] ? 1 : kRoughly;
  }
  return weights;
}

}  // namespace

Skinning::Skinning(const Frame& frame, const std::vector<Strip>& strips, const std::vector<Point3>& normals,
                   double tolerance)
    : frame_(frame),
      strips_(strips),
      normals_(normals),
      tolerance_(tolerance),
      is_coarse_(tolerance > 1e-5 * std::ranges::max(frame.poses, {}, &Pose::length).length),
      runs_(SpanLayout::runs_of(frame)),
      stations_(
          choose_stations(frame, rib_rows(strips, Columns(strips, frame.closed)), common_normal(normals))),
      has_knot_(stations_.size()),
      tensions_(stations_.size() - 1) {
  for (const SpanLayout::Run& run : runs_) {
    // A ruled run has no use for knots. One polynomial would pass a few sections exactly, noise and all.
    const bool has_all = run.is_straight || (is_coarse_ && run.last - run.first <= kMaxDegree);
    for (size_t j = run.first; j <= run.last; ++j) has_knot_[j] = has_all || j == run.first || j == run.last;
  }
}

Graph Skinning::gaps() const {
  Graph found;
  for (size_t j = 1; j < stations_.size(); ++j) {
    for (const double share : {0.0, 0.5, 1.0})
      found.add(mix(stations_[j - 1], stations_[j], share), stations_[j] - stations_[j - 1]);
  }
  found.limit_slope(1);
  return found;
}

std::vector<double> Skinning::knots() const {
  constexpr double kTautSpans = 3;
  Graph widths = gaps();
  for (double& width : widths.values) width /= kTautSpans;
  std::vector<double> found;
  for (const SpanLayout::Run& run : runs_) {
    for (size_t j = run.first; j < run.last && !run.is_straight; ++j) {
      if (j > run.first && has_knot_[j]) found.push_back(stations_[j]);
      // The neighbours of a taut interval do the bending.
      if (tensions_[j] + tensions_[std::max(j, run.first + 1) - 1] +
              tensions_[std::min(j + 1, run.last - 1)] ==
          0)
        continue;
      const std::vector<double> breaks = spaced_breaks(widths, stations_[j], stations_[j + 1]);
      found.insert(found.end(), breaks.begin() + 1, breaks.end() - 1);
    }
  }
  return found;
}

Net Skinning::fit(const PoleRows& ribs) const {
  constexpr int kCorrections = 2;
  Net net{&strips_, Columns(strips_, frame_.closed), stations_, SpanLayout(frame_, stations_, knots()), {},
          {}};
  for (const double tension : tensions_) net.is_taut.push_back(tension > 0);
  const std::vector<double> weights = section_weights(runs_, has_knot_);
  BandMatrix matrix = span_matrix(net.layout, stations_, weights, gaps(), tensions_, is_coarse_);
  matrix.factor();
  net.rows.assign(net.layout.free_count(), ribs.front());
  for (int round = 0; round <= kCorrections; ++round) {
    PoleRows right(net.rows.size(), std::vector<Point3>(net.columns.count));
    for (size_t j = 0; j < ribs.size(); ++j) {
      const Row sum = net.layout.at(stations_[j]);
      for (int column = 0; column < net.columns.count; ++column) {
        const Point3 rest = weights[j] * (ribs[j][column] - net.pole(sum, column));
        for (int k = 0; k < kBand && sum.first + k < count_of(right); ++k)
          right[sum.first + k][column] += sum.weights[k] * rest;
      }
    }
    add_solution(matrix, right, net.rows);
  }
  net.rows.front() = ribs.front();
  net.rows.back() = ribs.back();
  round_ends(net);
  return net;
}

/// The least change that lays the first legs of all columns into one plane.
void Skinning::round_ends(Net& net) const {
  if (std::ranges::count(frame_.ends, Frame::End::kRound) == 0) return;
  constexpr double kFirm = 1e4;
  BandMatrix matrix =
      span_matrix(net.layout, stations_, section_weights(runs_, has_knot_), gaps(), tensions_, is_coarse_);
  PoleRows right(net.rows.size(), std::vector<Point3>(net.columns.count));
  const int last = count_of(net.rows) - 1;
  const auto for_each_round_end = [&](const auto& work) {
    if (frame_.ends[0] == Frame::End::kRound) work(0, 1, frame_.poses.front().normal);
    if (frame_.ends[1] == Frame::End::kRound) work(last, last - 1, frame_.poses.back().normal);
  };
  const auto rise = [&](int end, int next, int column, Point3 normal) {
    return dot(net.rows[next][column] - net.rows[end][column], normal) * normal;
  };
  for_each_round_end([&](int end, int next, Point3 normal) {
    matrix.add(next, {1}, kFirm);
    for (int column = 0; column < net.columns.count; ++column)
      right[next][column] = -kFirm * rise(end, next, column, normal);
  });
  matrix.factor();
  const std::array ends{net.rows.front(), net.rows.back()};
  add_solution(matrix, right, net.rows);
  std::tie(net.rows.front(), net.rows.back()) = std::tie(ends[0], ends[1]);
  for_each_round_end([&](int end, int next, Point3 normal) {
    for (int column = 0; column < net.columns.count; ++column)
      net.rows[next][column] += -1.0 * rise(end, next, column, normal);
  });
}

void Skinning::follow_stations(const Net& net, const PoleRows& ribs) {
  for (const SpanLayout::Run& run : runs_) {
    for (size_t j = run.first + 1; j < run.last; ++j) {
      const Row here = net.layout.at(net.stations[j]);
      const Row slope = net.layout.at(net.stations[j], 1);
      double gain = 0;
      double speed2 = 0;
      for (int column = 0; column < net.columns.count; ++column) {
        const Point3 velocity = net.pole(slope, column);
        // Across a section's plane, nothing else can bring the net to it.
        const Point3 way =
            normals_.empty() ? velocity : dot(velocity, normals_[j]) * normals_[j] + 1e-3 * velocity;
        gain += dot(ribs[j][column] - net.pole(here, column), way);
        speed2 += dot(velocity, way);
      }
      const double room =
          0.2 * std::min(net.stations[j] - net.stations[j - 1], net.stations[j + 1] - net.stations[j]);
      if (speed2 > 0 && std::abs(gain / speed2) > kNegligible * room)
        stations_[j] += std::clamp(gain / speed2, -room, room);
    }
  }
}

std::vector<double> Skinning::errors_of(const Net& net, const PoleRows& ribs) const {
  // In tolerances: for one point, and for the root mean square of a section's.
  constexpr double kFarthest = 1.6;
  constexpr double kTypical = 0.6;
  std::vector<double> errors(ribs.size());
  for_each_index(ribs.size(), [&](size_t j) {
    double squares = 0;
    int count = 0;
    for (size_t strip = 0; strip < strips_.size() && !frame_.is_collapsed(j); ++strip) {
      const Spline3 line = net.across(strip, net.stations[j]);
      const Spline3 slopes = net.across(strip, net.stations[j], 1);
      Projector on_line(line);
      Projector on_rib(strips_[strip].ribs()[j]);
      for (const Mark& mark : strips_[strip].marks(j)) {
        const double u = on_line.foot(mark.position, mark.u);
        Point3 gap = mark.position - on_line.jet(u).position;
        if (normals_.empty()) {
          const Point3 way =
              unit(slopes.at(u) - dot(slopes.at(u), unit(on_line.jet(u).first)) * unit(on_line.jet(u).first));
          gap = gap - dot(gap, way) * way;
        }
        // What the rib itself misses, no knot along the span can mend.
        const double own = norm(mark.position - on_rib.jet(on_rib.foot(mark.position, mark.u)).position);
        const double error = norm(gap) / std::max(tolerance_, 1.5 * own);
        errors[j] = std::max(errors[j], error / kFarthest);
        squares += error * error - power<2>(own / std::max(tolerance_, 1.5 * own));
        ++count;
      }
    }
    errors[j] = std::max(errors[j], std::sqrt(std::max(squares, 0.0) / std::max(count, 1)) / kTypical);
  });
  return errors;
}

bool Skinning::refine_at(size_t section) {
  // The nearest sections on either side that have no knot yet, within the reach of a pole.
  bool has_added = false;
  for (const int way : {-1, 1}) {
    int from = static_cast<int>(section);
    while (!has_knot_[from]) from -= way;
    for (int passed = 0; passed < 3 && from + way >= 0 && from + way < count_of(has_knot_); ++passed) {
      int to = from + way;
      while (!has_knot_[to]) to += way;
      if (std::abs(to - from) > 1) {
        has_knot_[(from + to) / 2] = has_added = true;
        if (!has_knot_[section] || passed == 0) break;
      }
      if (has_added) break;
      from = to;
    }
    if (has_added && !has_knot_[section]) break;
  }
  return has_added;
}

bool Skinning::add_knots(const std::vector<double>& errors) {
  constexpr double kGross = 20;
  // The worst section from each knot to the next.
  std::vector<size_t> worst;
  for (size_t j = 0; j < errors.size(); ++j) {
    if (has_knot_[j]) worst.push_back(j);
    if (errors[j] > errors[worst.back()]) worst.back() = j;
  }
  bool has_added = false;
  for (size_t k = 0; k < worst.size(); ++k) {
    const double error = errors[worst[k]];
    const double around =
        std::max(errors[worst[k > 0 ? k - 1 : 0]], errors[worst[std::min(k + 1, worst.size() - 1)]]);
    if (error > kGross || (error > 1 && error >= around)) has_added = refine_at(worst[k]) || has_added;
  }
  return has_added;
}

bool Skinning::add_telling_knot(const Net& net, const PoleRows& ribs) {
  constexpr double kNoisy = 0.25;
  // Each new control point takes one variance off pure noise.
  constexpr double kClearly = 2.5;
  constexpr size_t kMostTries = 4;
  if (net.rows.size() >= ribs.size()) return false;
  const std::vector<Gap> gaps = gaps_of(net);
  if (whiteness_of(gaps) < kNoisy) return false;
  // The longest stretches without a knot, by their length and start.
  std::vector<std::pair<size_t, size_t>> stretches;
  for (size_t from = 0, to = 1; to < ribs.size(); ++to) {
    if (!has_knot_[to]) continue;
    stretches.emplace_back(to - from, from);
    from = to;
  }
  std::ranges::sort(stretches, std::greater{});
  stretches.resize(std::min(stretches.size(), kMostTries));
  const std::vector<bool> before = has_knot_;
  std::vector<bool> best = before;
  double least = squares_of(gaps);
  const double price = kClearly * net.columns.count * least / count_of(gaps);
  for (const auto& [length, start] : stretches) {
    // One knot in the middle does nothing for a wave that is odd about it.
    for (size_t knots = 1; knots <= 2 && knots < length; ++knots) {
      has_knot_ = before;
      for (size_t k = 1; k <= knots; ++k) has_knot_[start + (k * length + 1) / (knots + 1)] = true;
      const double cost = squares_of(gaps_of(fit(ribs))) + price * static_cast<double>(knots);
      if (cost < least) std::tie(least, best) = std::tie(cost, has_knot_);
    }
  }
  has_knot_ = best;
  return best != before;
}

bool Skinning::calm(const Net& net, const PoleRows& ribs) {
  constexpr double kMostTension = 1e5;
  std::vector<char> swinging(tensions_.size());
  for (const SpanLayout::Run& run : runs_) {
    for_each_index(run.is_straight ? 0 : run.last - run.first, [&](size_t k) {
      swinging[run.first + k] = swings(frame_, net, ribs, run, run.first + k, tolerance_) ? 1 : 0;
    });
  }
  // Knots come first: too few of them swing as they strain for the sections.
  bool has_added = false;
  for (size_t j = 0; j < swinging.size(); ++j) {
    for (size_t k = j > 1 ? j - 1 : 0; k <= std::min(j + 2, swinging.size()) && swinging[j] != 0; ++k) {
      has_added = has_added || !has_knot_[k];
      has_knot_[k] = true;
    }
  }
  bool has_tightened = false;
  for (size_t j = 0; j < swinging.size() && !has_added; ++j) {
    if (swinging[j] == 0 || tensions_[j] >= kMostTension) continue;
    tensions_[j] = std::max(1.0, 5 * tensions_[j]);
    has_tightened = true;
  }
  return has_added || has_tightened;
}

Net Skinning::lay() {
  constexpr int kMostRounds = 80;
  const PoleRows ribs = rib_rows(strips_, Columns(strips_, frame_.closed));
  for (int round = 0;; ++round) {
    for (int step = 0; step < 2; ++step) follow_stations(fit(ribs), ribs);
    Net net = fit(ribs);
    const std::vector<double> errors = errors_of(net, ribs);
    if (round == kMostRounds || (!add_knots(errors) && !calm(net, ribs) && !add_telling_knot(net, ribs)))
      return net;
  }
}

}  // namespace fairloft
