#include "reverse/net_priors.h"

namespace fairloft {
namespace {

class NetPriors {
 public:
  using Term = PoleMoves::Term;

  NetPriors(const BladeNet& net, const BladeSpace& space) : net_(net), space_(space) {}

  /// Neighbouring poles move alike.
  void damp(PoleMoves& moves, int row, double weight) const {
    for (int i = 0; i < net_.round.pole_count(); ++i) {
      const Point2 scales = space_.scales_at(net_.rows[row][i].x, net_.across.greville(row));
      moves.hold({{i, row, {1, 1}}}, scales, 1e-3);
      moves.hold({{i, row, {1, 1}}, {i + 1, row, {-1, -1}}}, scales, 0.03);
      if (!net_.round.is_corner(i))
        moves.hold({{i - 1, row, {1, 1}}, {i, row, {-2, -2}}, {i + 1, row, {1, 1}}}, scales, weight);
    }
  }

  /// Asks that the terms add up to nothing once the poles have moved.
  void ask(PoleMoves& moves, std::span<const Term> terms, double weight) const {
    double sum = 0;
    for (const Term& term : terms) sum += dot(term.factor, net_.rows[term.row][term.pole]);
    if (std::isfinite(sum)) moves.add(terms, -sum, weight);
  }

  /// The track of each pole stays smooth across the camber line, and that of an end along it too.
  void smooth_tracks(PoleMoves& moves, int span, double weight) const {
    const Basis::Span& own = net_.across.span(span);
    const int last = net_.round.side_poles() - 1;
    for (int k = 0; k <= last; ++k) {
      const auto [way, scales] = camber_at(span + 1, k);
      std::vector<Point2> ways{scaled(left_of(way), scales)};
      if (k == 0 || k == last) ways.push_back(scaled(way, scales));
      for (const int order : {2, 3}) {
        const Basis::Weights across = net_.across.weights(span, own.start + own.width / 2, order);
        for (size_t i = 0; i < 2 * ways.size(); ++i) {
          std::array<Term, 4> terms;
          for (int j = 0; j < 4; ++j)
            terms[j] = {net_.round.pole(i % 2, k), span + j, across[j] * ways[i / 2]};
          ask(moves, terms, weight * std::pow(own.width, 2 * order) * (order == 2 ? 0.01 : 1));
        }
      }
    }
  }

  /// Where its points are few, a nose is a plain one: straight ahead, and thinning as a parabola does.
  void shape_nose(PoleMoves& moves, int row, size_t edge, double weight) const {
    const auto [way, scales] = camber_at(row, edge == 0 ? 0 : net_.round.side_poles() - 1);
    const Point2 across = scaled(left_of(way), scales);
    const Point2 along = scaled(way, scales);
    const auto term = [&](size_t side, int k, double factor) {
      return Term{net_.round.pole_from(side, edge, k), row, factor * across};
    };
    const auto place = [&](int k) { return dot(net_.rows[row][net_.round.pole_from(0, edge, k)], along); };
    for (int k = 0; k < 3; ++k) {
      const double share = Interval{place(k), place(k + 2)}.share_of(place(k + 1));
      ask(moves,
          std::array{term(0, k, 1 - share), term(0, k + 1, -1), term(0, k + 2, share), term(1, k, 1 - share),
                     term(1, k + 1, -1), term(1, k + 2, share)},
          5 * weight);
      const double ratio = std::array{0.45, 0.68, 0.8}[k];
      ask(moves, std::array{term(0, k, 1), term(1, k, -1), term(0, k + 1, -ratio), term(1, k + 1, ratio)},
          weight * (k == 0 ? 3 : 0.3));
    }
  }

  /// The way of the camber line at a pair of poles, and the scales there. A nose has one way.
  [[nodiscard]] std::pair<Point2, Point2> camber_at(int row, int index) const {
    const SectionBasis& round = net_.round;
    const int last = round.side_poles() - 1;
    const auto middle = [&](int k) {
      return mix(net_.rows[row][round.pole(0, k)], net_.rows[row][round.pole(1, k)], 0.5);
    };
    const int centre = std::clamp(index, round.is_blunt(0) ? 1 : 4, last - (round.is_blunt(1) ? 1 : 4));
    const Point2 scales = space_.scales_at(middle(centre).x, net_.across.greville(row));
    return {unit(scaled(middle(centre + 1) - middle(centre - 1), scales)), scales};
  }

  /// Along the camber line a side's poles move only as its two ends stretch it, so they stay in order.
  void keep_order(PoleMoves& moves, int row, double least_thickness) const {
    constexpr double kFirm = 1e4;
    const SectionBasis& round = net_.round;
    const std::vector<Point2>& poles = net_.rows[row];
    std::vector<Point2> ways;
    for (int k = 0; k < round.side_poles(); ++k) {
      const auto [way, scales] = camber_at(row, k);
      ways.push_back(scaled(way, scales));
    }
    for (size_t side = 0; side < 2; ++side) {
      const auto term = [&](int k, double factor) {
        return Term{round.pole(side, k), row, factor * ways[k]};
      };
      for (int k = 1; k + 1 < round.side_poles(); ++k) {
        const auto step = [&](int from) {
          return std::abs(dot(poles[round.pole(side, from + 1)] - poles[round.pole(side, from)], ways[k]));
        };
        const double share = step(k - 1) / (step(k - 1) + step(k) + 1e-300);
        moves.add(std::array{term(k - 1, share - 1), term(k, 1), term(k + 1, -share)}, 0, kFirm);
      }
    }
    for (size_t edge = 0; edge < 2; ++edge) {
      const auto [way, scales] = camber_at(row, edge == 0 ? 0 : round.side_poles() - 1);
      const auto [along, across] = std::pair(scaled(way, scales), scaled(left_of(way), scales));
      const int a = round.pole_from(0, edge, 0);
      const int b = round.pole_from(1, edge, 0);
      // The base of a sharp edge is too small to tell its slant.
      const double weight = std::min(10.0, power<4>(3 * least_thickness / dot(poles[b] - poles[a], across)));
      moves.add(std::array{Term{a, row, along}, Term{b, row, -1 * along}}, dot(poles[b] - poles[a], along),
                round.is_blunt(edge) ? weight : kFirm);
      if (round.is_blunt(edge)) continue;
      const int nose = round.nose(edge);
      const auto centred = [&](Point2 factor) {
        return std::array{Term{nose, row, factor}, Term{a, row, -0.5 * factor}, Term{b, row, -0.5 * factor}};
      };
      moves.add(centred(along), 0, kFirm);
      moves.add(centred(across), dot(mix(poles[a], poles[b], 0.5) - poles[nose], across), kFirm);
    }
  }

  /// Asks for small third differences along a side, so that it does not follow facets.
  void smooth_side(PoleMoves& moves, int row, size_t side, double weight) const {
    const SectionBasis& round = net_.round;
    const int end = round.side_poles() - (round.is_blunt(1) ? 0 : 4);
    for (int k = round.is_blunt(0) ? 0 : 4; k + 3 < end; ++k) {
      const auto [way, scales] = camber_at(row, k + 1);
      std::array<Point2, 4> poles;
      for (int i = 0; i < 4; ++i) poles[i] = scaled(net_.rows[row][round.pole(side, k + i)], scales);
      const double step = dot(poles[3] - poles[0], way) / 3;
      std::array<Term, 4> terms;
      for (int i = 0; i < 4; ++i) {
        double factor = 6;
        for (int j = 0; j < 4; ++j) factor *= j == i ? 1 : step / dot(poles[i] - poles[j], way);
        terms[i] = {round.pole(side, k + i), row, factor * scaled(left_of(way), scales)};
      }
      ask(moves, terms, weight);
    }
  }

 private:
  const BladeNet& net_;
  const BladeSpace& space_;
};

}  // namespace

void add_priors(PoleMoves& moves, const BladeNet& net, const BladeSpace& space, double roughness,
                double least_thickness) {
  const NetPriors priors(net, space);
  for (int span = 0; span < net.across.span_count(); ++span)
    priors.smooth_tracks(moves, span, 0.2 + roughness);
  for (int row = 0; row < count_of(net.rows); ++row) {
    priors.damp(moves, row, 0.3 + roughness);
    priors.keep_order(moves, row, least_thickness);
    for (size_t k = 0; k < 2; ++k) {
      priors.smooth_side(moves, row, k, 5 * roughness);
      if (!net.round.is_blunt(k)) priors.shape_nose(moves, row, k, 1 + 10 * roughness);
    }
  }
}

void keep_sides_apart(BladeNet& net, const BladeSpace& space, double least_thickness) {
  const NetPriors priors(net, space);
  const SectionBasis& round = net.round;
  const int last = round.side_poles() - 1;
  for (int j = 0; j < count_of(net.rows); ++j) {
    std::vector<Point2>& row = net.rows[j];
    for (int k = 0; k <= last; ++k) {
      const int from_edge = std::min(k, last - k);
      const bool is_nose = from_edge < 3 && !round.is_blunt(2 * k < last ? 0 : 1);
      const auto [way, scales] = priors.camber_at(j, k);
      const Point2 across = left_of(way);
      const double lack = least_thickness * (is_nose ? (from_edge + 1) / 3.0 : 1) -
                          dot(scaled(row[round.pole(1, k)] - row[round.pole(0, k)], scales), across);
      if (!(lack > 0)) continue;
      const Point2 move = lack / 2 * Point2{across.x / scales.x, across.y / scales.y};
      row[round.pole(1, k)] += move;
      row[round.pole(0, k)] += -1 * move;
    }
  }
}

}  // namespace fairloft
