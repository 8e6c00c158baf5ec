#include "surface/fit/span_rule.h"

namespace fairloft {
namespace {

/// What each value at the rising `places` adds at `v` to the spline through them that has no knot near its
/// ends.
std::vector<double> spline_weights(const std::vector<double>& places, int degree, double v) {
  const int count = count_of(places);
  degree = std::min(degree, count - 1);
  std::vector<double> breaks{places.front()};
  for (int i = (degree + 1) / 2; i < count - (degree + 1) / 2 && count > degree + 1; ++i)
    breaks.push_back(places[i]);
  breaks.push_back(places.back());
  const Basis basis = Basis::on_breaks(breaks, false, degree);
  // The transposed collocation matrix, with the right side as its last column. It needs no pivoting.
  std::vector matrix(count, std::vector<double>(count + 1));
  for (int i = 0; i <= count; ++i) {
    const double place = i < count ? places[i] : v;
    const int span = basis.span_at(basis.inside(place));
    const Basis::Weights weights = basis.weights(span, place);
    for (int k = 0; k <= degree; ++k) matrix[span + k][i] = weights[k];
  }
  for (int i = 0; i < count; ++i) {
    for (int below = i + 1; below < std::min(count, i + degree + 1); ++below) {
      const double factor = matrix[below][i] / matrix[i][i];
      for (int k = i; k <= count; ++k) matrix[below][k] -= factor * matrix[i][k];
    }
  }
  std::vector<double> weights(count);
  for (int i = count - 1; i >= 0; --i) {
    double rest = matrix[i][count];
    for (int k = i + 1; k < count; ++k) rest -= matrix[i][k] * weights[k];
    weights[i] = rest / matrix[i][i];
  }
  return weights;
}

}  // namespace

Interpolant::Interpolant(const Description& shape, const Run& run, const SpanRule& rule,
                         const std::vector<double>& stations, const PoleRows& rows)
    : form_(rule.form) {
  if (!rule.turns.empty()) pivot_ = rule.pivot;
  for (int j = run.first; j <= run.last; ++j) {
    Node& node = nodes_.emplace_back(Node{stations[j], j, rows[j]});
    if (!pivot_) continue;
    node.turn = rule.turns[j - run.first];
    std::ranges::transform(node.row, node.row.begin(), Motion::about(*pivot_, -1.0 * node.turn));
  }
  add_beyond(shape, run.first, -1, stations, rows);
  add_beyond(shape, run.last, 1, stations, rows);
  std::ranges::sort(nodes_, {}, &Node::v);
}

/// Through a pole each column goes on into the opposite one; into a ruled run it goes on straight.
void Interpolant::add_beyond(const Description& shape, int end, int way, const std::vector<double>& stations,
                             const PoleRows& rows) {
  constexpr size_t kImages = 3;
  constexpr double kNear = 1e-3;
  if (end > 0 && end < shape.last()) {
    if (shape.sections[end].joint == Joint::kKink) return;
    const double step = kNear * (stations[end] - stations[end - way]);
    Node& node = nodes_.emplace_back(Node{stations[end] + step, -1, rows[end], {}, true});
    const double share = step / (stations[end + way] - stations[end]);
    for (size_t i = 0; i < node.row.size(); ++i) node.row[i] = mix(rows[end][i], rows[end + way][i], share);
    return;
  }
  if (shape.ends.at(end == 0 ? 0 : 1) != End::kRound) return;
  const Point3 axis = shape.sections[end].facing;
  const Point3 pole = rows[end].front();
  for (size_t k = 0, count = nodes_.size(); k < count; ++k) {
    Node node = nodes_[k];
    if (node.section < 0 || node.section == end || std::abs(node.section - end) > static_cast<int>(kImages) ||
        node.v != stations[node.section])
      continue;
    node.v = 2 * stations[end] - node.v;
    for (Point3& point : node.row) point = pole + 2 * dot(point - pole, axis) * axis - (point - pole);
    nodes_.push_back(std::move(node));
  }
}

/// A cubic from node to node. Its slope at each mixes the chords on both sides as a parabola would, but leans
/// to the side that bends less (Akima), and never so far to a short or a fast chord that a long or a slow one
/// would swing.
std::vector<double> Interpolant::taut_weights(const std::vector<const Node*>& nodes, double v) {
  constexpr double kLeverage = 2.5;
  constexpr double kOvershoot = 1.5;
  const int last = count_of(nodes) - 1;
  const auto step = [&](int i) { return nodes[i + 1]->v - nodes[i]->v; };
  const auto bend = [&](int i) {
    i = std::clamp(i, nodes.front()->is_tangent && last > 2 ? 2 : 1, last - 1);
    double squares = 0;
    for (size_t c = 0; c < nodes[i]->row.size(); ++c) {
      const Point3 change = (1 / step(i)) * (nodes[i + 1]->row[c] - nodes[i]->row[c]) -
                            (1 / step(i - 1)) * (nodes[i]->row[c] - nodes[i - 1]->row[c]);
      squares += dot(change, change);
    }
    return (std::sqrt(squares) + 1e-9) / (step(i - 1) + step(i));
  };
  // How fast the section changes its shape.
  const auto change = [&](int i) {
    const std::vector<Point3>& from = nodes[i]->row;
    const std::vector<Point3>& to = nodes[i + 1]->row;
    Point3 shift;
    for (size_t c = 0; c < from.size(); ++c) shift += (1.0 / count_of(from)) * (to[c] - from[c]);
    double squares = 0;
    for (size_t c = 0; c < from.size(); ++c) squares += power<2>(norm(to[c] - from[c] - shift));
    return std::sqrt(squares) / step(i) + 1e-4;
  };
  std::vector<double> weights(nodes.size());
  const auto add_chord = [&](int i, double weight) {
    weights[i] -= weight / step(i);
    weights[i + 1] += weight / step(i);
  };
  const auto add_inner_slope = [&](int i, double weight) {
    const double before = step(i) * bend(i + 1);
    double share = std::clamp(before / (before + step(i - 1) * bend(i - 1)),
                              1 - kLeverage * step(i) / step(i - 1), kLeverage * step(i - 1) / step(i));
    share =
        std::clamp(share, 1 - kOvershoot * change(i - 1) / change(i), kOvershoot * change(i) / change(i - 1));
    if (nodes[i - 1]->is_tangent || nodes[i + 1]->is_tangent) share = nodes[i - 1]->is_tangent ? 1 : 0;
    add_chord(i - 1, share * weight);
    add_chord(i, (1 - share) * weight);
  };
  const auto add_slope = [&](int i, double weight) {
    if (i > 0 && i < last) return add_inner_slope(i, weight);
    add_chord(std::min(i, last - 1), last > 1 ? 2 * weight : weight);
    if (last > 1) add_inner_slope(i == 0 ? 1 : last - 1, -weight);
  };
  int i = 0;
  while (i + 1 < last && v > nodes[i + 1]->v) ++i;
  const double t = (v - nodes[i]->v) / step(i);
  weights[i + 1] = t * t * (3 - 2 * t);
  weights[i] = 1 - weights[i + 1];
  add_slope(i, step(i) * t * (1 - t) * (1 - t));
  add_slope(i + 1, step(i) * t * t * (t - 1));
  return weights;
}

std::vector<Point3> Interpolant::at(double v, int left_out) const {
  // A spline has all but forgotten a node that is this many away.
  const int reach = form_ == SpanRule::Form::kTaut ? 4 : 8;
  const int next = static_cast<int>(std::ranges::upper_bound(nodes_, v, {}, &Node::v) - nodes_.begin());
  std::vector<const Node*> near;
  std::vector<double> places;
  for (int k = std::max(next - reach - 1, 0); k < std::min(next + reach, count_of(nodes_)); ++k) {
    if (nodes_[k].section == left_out && left_out >= 0) continue;
    near.push_back(&nodes_[k]);
    places.push_back(nodes_[k].v);
  }
  const std::vector<double> weights =
      form_ == SpanRule::Form::kTaut ? taut_weights(near, v)
                                     : spline_weights(places, form_ == SpanRule::Form::kCubic ? 3 : 5, v);
  const std::vector<Point3>& base = near[near.size() / 2]->row;
  std::vector<Point3> row = base;
  Point3 turn;
  for (size_t k = 0; k < near.size(); ++k) {
    for (size_t i = 0; i < row.size(); ++i) row[i] += weights[k] * (near[k]->row[i] - base[i]);
    turn += weights[k] * near[k]->turn;
  }
  if (pivot_) std::ranges::transform(row, row.begin(), Motion::about(*pivot_, turn));
  return row;
}

}  // namespace fairloft
