#include "reverse/net_fit.h"

#include "geometry/statistics.h"
#include "reverse/net_priors.h"
#include "solver/parallel.h"

namespace fairloft {
namespace {

class NetFitter {
 public:
  NetFitter(BladeNet& net, const BladeSpace& space, std::span<const BladePoint> points,
            const NetFitOptions& options)
      : net_(net), space_(space), options_(options) {
    // The cells at the edges are small, and must keep all the points that they have.
    const std::vector<BladeNet::Foot> feet = feet_on(net, points);
    std::vector<int> counts(net.round.spans().size() * net.across.span_count());
    for (size_t i = 0; i < points.size(); ++i) {
      const int cell =
          feet[i].span * net.across.span_count() + net.across.span_at(net.across.inside(points[i].span));
      const bool is_at_edge = std::min(steps_from(0, feet[i]), steps_from(1, feet[i])) < 3;
      if (++counts[cell] <= options.points_per_cell * (is_at_edge ? 3 : 1)) points_.push_back(points[i]);
    }
  }

  double step(bool is_early) {
    feet_ = feet_on(net_, points_);
    std::vector<double> distances;
    for (const BladeNet::Foot& foot : feet_) distances.push_back(foot.distance);
    const double scatter = noise_of(distances);
    const double scale = std::max(3 * scatter, (is_early ? 0.4 : 0.1) * options_.thickness);
    PoleMoves moves(net_);
    for (size_t i = 0; i < points_.size(); ++i)
      add_point(moves, i, 1 / (1 + power<2>(feet_[i].distance / scale)));
    for (size_t edge = 0; edge < 2; ++edge) {
      for (size_t side = 0; side < (net_.round.is_blunt(edge) ? 2 : 1); ++side)
        add_edge(moves, edge, side, scale);
    }
    const double roughness =
        power<2>(std::max(scatter, space_.hub.scatter) / (0.1 * options_.thickness)) + options_.stiffness;
    add_priors(moves, net_, space_, roughness, options_.least_thickness);
    moves.apply(net_);
    keep_sides_apart(net_, space_, options_.least_thickness);
    return scatter;
  }

 private:
  using Term = PoleMoves::Term;

  /// How many poles the foot is from an edge.
  [[nodiscard]] double steps_from(size_t edge, const BladeNet::Foot& foot) const {
    const int count = net_.round.pole_count();
    const double own = net_.round.spans()[foot.span].first_pole + (net_.round.is_base(foot.span) ? 0.5 : 1.5);
    return std::abs(std::remainder(own - net_.round.pole_from(0, edge, 0) - (edge == 0 ? -0.5 : 0.5), count));
  }

  void add_point(PoleMoves& moves, size_t index, double weight) const {
    const BladePoint& point = points_[index];
    const BladeNet::Foot& foot = feet_[index];
    const int first_row = net_.across.span_at(net_.across.inside(point.span));
    const Basis::Weights across = net_.across.weights(first_row, point.span);
    const std::array<double, 4> round = net_.round.weights(foot.span, foot.share);
    std::array<Term, 16> terms;
    for (int k = 0; k < count_of(terms); ++k) {
      terms[k] = {net_.round.spans()[foot.span].first_pole + k / 4, first_row + k % 4,
                  round[k / 4] * across[k % 4] * scaled(foot.normal, point.scales)};
    }
    moves.add(terms, foot.distance, weight);
  }

  /// The points of a thin blade lie on its sides however far an edge overhangs them. So where they end short
  /// of a nose or a corner, or well beyond it, that is moved there.
  void add_edge(PoleMoves& moves, size_t edge, size_t side, double scale) const {
    constexpr int kLevels = 2;
    constexpr size_t kFewest = 12;
    const bool is_blunt = net_.round.is_blunt(edge);
    const int end = is_blunt ? net_.round.pole_from(side, edge, 0) : net_.round.nose(edge);
    const auto heading = [&](double span, Point2 scales) {
      const Point2 inner = is_blunt ? net_.pole_at(net_.round.pole_from(side, edge, 2), span)
                                    : mix(net_.pole_at(net_.round.pole_from(0, edge, 4), span),
                                          net_.pole_at(net_.round.pole_from(1, edge, 4), span), 0.5);
      return unit(scaled(net_.pole_at(end, span) - inner, scales));
    };
    std::vector<std::vector<std::pair<double, size_t>>> levels(static_cast<size_t>(kLevels) *
                                                               net_.across.span_count());
    for (size_t i = 0; i < points_.size(); ++i) {
      const BladePoint& point = points_[i];
      if (steps_from(edge, feet_[i]) > 10) continue;
      const Point2 way = heading(point.span, point.scales);
      const Point2 gap = scaled(point.place - net_.pole_at(end, point.span), point.scales);
      if (is_blunt) {
        const Point2 base = scaled(
            net_.pole_at(net_.round.pole_from(1 - side, edge, 0), point.span) - net_.pole_at(end, point.span),
            point.scales);
        if (std::abs(cross(way, gap)) >
            std::max(0.3 * std::abs(cross(way, base)), scale) + 0.1 * std::max(0.0, -dot(gap, way)))
          continue;
      }
      const int span = net_.across.span_at(net_.across.inside(point.span));
      const double share = (point.span - net_.across.span(span).start) / net_.across.span(span).width;
      levels[span * kLevels + std::clamp(static_cast<int>(share * kLevels), 0, kLevels - 1)].emplace_back(
          dot(gap, way), i);
    }
    for (std::vector<std::pair<double, size_t>>& level : levels) {
      if (level.size() < kFewest) continue;
      std::ranges::sort(level, std::greater());
      // Points that were cut off near a wall say nothing of where the edge is.
      const BladePoint& foremost = points_[level[0].second];
      if (foremost.height < 1.5 * std::max(options_.lowest, space_.lowest()) ||
          foremost.depth < 1.5 * options_.shallowest)
        continue;
      const bool overhangs = 2 * level[0].first - level[4].first < -scale / 2;
      const bool is_off = overhangs || level[3].first > 2 * scale;
      const auto [move, index] = level[overhangs ? 0 : 3];
      const BladePoint& point = points_[index];
      const int first_row = net_.across.span_at(net_.across.inside(point.span));
      const Basis::Weights across = net_.across.weights(first_row, point.span);
      std::array<Term, 4> terms;
      for (int j = 0; j < 4; ++j)
        terms[j] = {end, first_row + j, across[j] * scaled(heading(point.span, point.scales), point.scales)};
      moves.add(terms, is_off ? move : 0, is_off ? 10 : 1);
    }
  }

  BladeNet& net_;
  const BladeSpace& space_;
  NetFitOptions options_;
  std::vector<BladePoint> points_;
  std::vector<BladeNet::Foot> feet_;
};

}  // namespace

std::vector<BladeNet::Foot> feet_on(const BladeNet& net, std::span<const BladePoint> points) {
  std::vector<BladeNet::Foot> feet(points.size());
  for_each_block(points.size(),
                 [&](size_t i) { feet[i] = net.foot_of(points[i].place, points[i].span, points[i].scales); });
  return feet;
}

double fit_net(BladeNet& net, const BladeSpace& space, std::span<const BladePoint> points,
               const NetFitOptions& options) {
  NetFitter fitter(net, space, points, options);
  double scatter = 0;
  for (int step = 0; step < options.steps; ++step) scatter = fitter.step(2 * step + 3 < options.steps);
  return scatter;
}

}  // namespace fairloft
