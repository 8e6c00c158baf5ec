#include "curve/forms/bezier_chain.h"

#include "curve/forms/deviation.h"
#include "curve/profile.h"

namespace fairloft {
namespace {

struct BezierJoint {
  double t = 0;
  Point2 position{};
  Point2 tangent{};
  /// Else its tangent is chosen to make curvature continuous.
  bool is_fixed = false;
  /// Whether the span after it is a line.
  bool starts_line = false;
};

/// Fixed joints between the parts that bend one way: one at an inflection, and one at each end of a straight.
std::vector<BezierJoint> flat_joints(const FairedPiece<Point2>& piece, double tolerance) {
  constexpr double kShortestLine = 1e-2;
  const CurvatureProfile profile(piece.spline);
  const double flat = std::min(1e-3, tolerance / profile.length) / profile.length;
  std::vector<std::pair<double, double>> samples;
  for (size_t i = 0; i < profile.parameters.size(); ++i)
    samples.emplace_back(piece.in_lap(profile.parameters[i]), profile.curvatures[i]);
  for (const double t : {piece.start(), piece.end()})
    samples.emplace_back(t, curvature_of(piece.spline.jet(t)));
  std::ranges::sort(samples);
  std::vector<BezierJoint> joints;
  const auto add = [&](double t, bool starts_line) {
    joints.push_back({t, piece.spline.at(t), unit(piece.spline.jet(t).first), true, starts_line});
  };
  const int count = count_of(samples);
  for (int before = -1, after = 0; after <= count; ++after) {
    if (after < count && std::abs(samples[after].second) <= flat) continue;
    const double from = samples[std::min(before + 1, count - 1)].first;
    const double to = samples[std::max(after - 1, 0)].first;
    if (to - from > kShortestLine * profile.length) {
      add(from, true);
      add(to, false);
      joints.back().tangent = (joints.end() - 2)->tangent = unit(piece.spline.at(to) - piece.spline.at(from));
    } else if (before >= 0 && after < count && samples[before].second * samples[after].second < 0) {
      add(mix(samples[before].first, samples[after].first,
              samples[before].second / (samples[before].second - samples[after].second)),
          false);
    }
    before = after;
  }
  return joints;
}

/// The curvature of a parabola at the end of its chord where it makes the angle `near`, and `far` at the
/// other.
double end_curvature(double chord, double near, double far) {
  return std::sin(near) * std::pow(std::sin(near + far) / std::sin(far), 2) / (2 * chord);
}

/// Shares the polygon's turn at a joint between its two spans so that their curvatures agree.
void balance(const BezierJoint& before, BezierJoint& joint, const BezierJoint& after) {
  constexpr int kHalvings = 48;
  const Point2 arriving = joint.position - before.position;
  const Point2 leaving = after.position - joint.position;
  const double turn = angle_between(arriving, leaving);
  const double first = std::abs(angle_between(before.tangent, arriving));
  const double last = std::abs(angle_between(leaving, after.tangent));
  double low = 0;
  double high = std::abs(turn);
  for (int i = 0; i < kHalvings; ++i) {
    const double angle = (low + high) / 2;
    (end_curvature(norm(arriving), angle, first) < end_curvature(norm(leaving), std::abs(turn) - angle, last)
         ? low
         : high) = angle;
  }
  joint.tangent = rotated(unit(arriving), std::copysign((low + high) / 2, turn));
}

/// Each joint depends on its neighbours by less than half, so sweeps converge fast.
void balance_all(std::vector<BezierJoint>& joints) {
  constexpr int kSweeps = 36;
  for (int sweep = 0; sweep < kSweeps; ++sweep) {
    for (size_t i = 0; i + 1 < joints.size(); ++i) {
      if (!joints[i].is_fixed) balance(joints[i > 0 ? i - 1 : joints.size() - 2], joints[i], joints[i + 1]);
      if (i == 0 && !joints[i].is_fixed) joints.back().tangent = joints.front().tangent;
    }
  }
}

/// Where the two tangents meet, if that is between the joints.
std::optional<Point2> apex_of(const BezierJoint& from, const BezierJoint& to) {
  const Point2 chord = to.position - from.position;
  if (from.starts_line) return from.position + 0.5 * chord;
  const double ahead = cross(chord, to.tangent) / cross(from.tangent, to.tangent);
  const double behind = cross(from.tangent, chord) / cross(from.tangent, to.tangent);
  const bool is_between = std::min(ahead, behind) > 0 && ahead + behind < 1.5 * norm(chord);
  return is_between ? std::optional(from.position + ahead * from.tangent) : std::nullopt;
}

double error_of(const Spline2& curve, const BezierJoint& from, const BezierJoint& to) {
  const std::optional<Point2> apex = apex_of(from, to);
  if (!apex) return HUGE_VAL;
  const Spline2 parabola{Basis::on_breaks({from.t, to.t}, false, 2), {from.position, *apex, to.position}};
  return greatest_along(curve.basis, from.t, to.t, [&](double t) {
    return norm(parabola.at(project(parabola, curve.at(t), t)) - curve.at(t));
  });
}

Spline2 joined(const std::vector<BezierJoint>& joints) {
  std::vector<double> knots(3, 0.0);
  std::vector<Point2> poles{joints.front().position};
  double speed = 0;
  for (size_t i = 1; i < joints.size(); ++i) {
    const Point2 apex =
        apex_of(joints[i - 1], joints[i]).value_or(mix(joints[i - 1].position, joints[i].position, 0.5));
    const double width = i == 1 ? joints[1].t - joints[0].t : norm(apex - poles.back()) / speed;
    speed = norm(joints[i].position - apex) / width;
    poles.insert(poles.end(), {apex, joints[i].position});
    knots.insert(knots.end(), 2, knots.back() + width);
  }
  knots.push_back(knots.back());
  return {Basis(2, std::move(knots)), std::move(poles)};
}

std::vector<BezierJoint> first_joints(const FairedPiece<Point2>& piece, std::vector<double> nodes,
                                      double tolerance) {
  std::vector<BezierJoint> joints = flat_joints(piece, tolerance);
  const bool has_flat_seam =
      !joints.empty() && (joints.front().t == piece.start() || joints.back().t == piece.end());
  if (piece.is_loop() && nodes.size() < 5) nodes = even_breaks(piece.start(), piece.end(), 6);
  const std::vector<BezierJoint> flats = joints;
  for (const double t : nodes) {
    const bool is_end = t == piece.start() || t == piece.end();
    const auto next = std::ranges::upper_bound(flats, t, {}, &BezierJoint::t);
    const bool is_covered = next != flats.begin() && ((next - 1)->t == t || (next - 1)->starts_line);
    if (!is_covered)
      joints.push_back({t, piece.spline.at(t), unit(piece.spline.jet(t).first),
                        is_end && (!piece.is_loop() || has_flat_seam)});
  }
  std::ranges::sort(joints, {}, &BezierJoint::t);
  if (piece.is_loop() && has_flat_seam) {
    const Point2 tangent = joints.front().starts_line ? joints.front().tangent : joints.back().tangent;
    joints.front().tangent = joints.back().tangent = tangent;
  }
  return joints;
}

}  // namespace

BezierChain bezier_chain(const FairedPiece<Point2>& piece, std::vector<double> nodes, double tolerance) {
  constexpr int kMostRounds = 24;
  constexpr double kMostTurn = 1;
  std::vector<BezierJoint> joints = first_joints(piece, std::move(nodes), tolerance);
  const auto own_tangent = [&](double t) { return unit(piece.spline.jet(t).first); };
  BezierChain chain;
  for (int round = 0;; ++round) {
    balance_all(joints);
    std::vector<BezierJoint> finer{joints.front()};
    chain.error = 0;
    for (size_t i = 1; i < joints.size(); ++i) {
      const double middle = (joints[i - 1].t + joints[i].t) / 2;
      const double turn = std::abs(angle_between(own_tangent(joints[i - 1].t), own_tangent(middle))) +
                          std::abs(angle_between(own_tangent(middle), own_tangent(joints[i].t)));
      const double error = error_of(piece.spline, joints[i - 1], joints[i]);
      chain.error = std::max(chain.error, error);
      if ((error > tolerance || turn > kMostTurn) && !joints[i - 1].starts_line)
        finer.push_back({middle, piece.spline.at(middle)});
      finer.push_back(joints[i]);
    }
    if (finer.size() == joints.size() || round == kMostRounds || finer.size() > 200000) break;
    joints = std::move(finer);
    for (BezierJoint& joint : joints) joint.tangent = joint.is_fixed ? joint.tangent : own_tangent(joint.t);
  }
  chain.spline = joined(joints);
  chain.curvature_jumps = static_cast<int>(std::count_if(
      joints.begin() + 1, joints.end() - 1, [](const BezierJoint& joint) { return joint.is_fixed; }));
  return chain;
}

}  // namespace fairloft
