#include "curve/fit/step.h"

#include "curve/fit/model.h"
#include "curve/fit/pattern_rows.h"

namespace fairloft::fitting {
namespace {

// Each price is far above the one before it, so the program gives up a lesser wish before a greater.
constexpr double kUnsignedPrice = 1e2;
constexpr double kTorsionPrice = 1e3;
constexpr double kCurvaturePrice = 3e4;
constexpr double kFencePrice = 3e5;
constexpr double kStraightPrice = 1e6;
constexpr double kTargetPrice = 1e7;

/// The share of each tolerance that a step may use; the rest absorbs what the linear model leaves out.
constexpr double kUsableTolerance = 0.998;

/// Least squares know no bounds, so there one that is reached pulls as a stiff spring.
template <class Sum, class AnyRow>
void add_bound(Sum& sum, const AnyRow& row, double lower, double upper, double price) {
  constexpr double kStiffness = 1e3;
  if constexpr (requires { sum.minimum(); }) {
    if (row.value > lower && row.value < upper) return;
    sum.add_square({row.first, row.weights, row.value - std::clamp(row.value, lower, upper)},
                   kStiffness * price);
  } else {
    sum.add_range(row, lower, upper, price, price);
  }
}

/// Keeps the offset within `room`. In space the disc is an octagon, with a vertex where the offset is now.
template <class Sum, class AnyRow, size_t Count>
void add_within(Sum& sum, const Offsets<AnyRow, Count>& offsets, double room, double price) {
  const auto& [rows, scale] = offsets;
  if (Count == 1 || room == 0) {
    for (const AnyRow& row : rows) add_bound(sum, row, -scale * room, scale * room, price);
    return;
  }
  const double reach = scale * room * std::cos(kPi / 8);
  Point2 way = rotated({1, 0}, std::atan2(rows.back().value, rows.front().value) + kPi / 8);
  for (int side = 0; side < 4; ++side, way = std::sqrt(0.5) * (way + left_of(way)))
    add_bound(sum, blend(way.x, rows.front(), way.y, rows.back()), -reach, reach, price);
}

template <class Point>
double room_of(const BasicTarget<Point>& target, const Draft<Point>& draft) {
  return target.tolerance > kExact * draft.length ? kUsableTolerance * target.tolerance : 0;
}

/// Tangents, curvatures, fences and straights.
template <class Sum, class Point>
void add_conditions(Sum& sum, const Model<Point>& model, const Draft<Point>& draft,
                    const BasicStretch<Point>& stretch) {
  for (size_t i = 0; i < stretch.targets.size(); ++i) {
    const BasicTarget<Point>& target = stretch.targets[i];
    if (target.tangent) {
      add_within(sum, model.headings(*target.tangent, draft.feet[i]), 0, kTargetPrice);
    } else if (target.fence) {
      add_within(sum, model.headings(target.fence->direction, draft.feet[i]), target.fence->half_angle,
                 kFencePrice);
    }
    if (!target.curvature) continue;
    const auto node = model.curvature_at(draft.feet[i]);
    const double wanted =
        node.size * (std::is_same_v<Point, Point2> ? *target.curvature : std::abs(*target.curvature));
    add_bound(sum, node.size * node.level, wanted, wanted, kTargetPrice);
  }
  const auto& nodes = model.quantity(0);
  for (int i = 0; i < nodes.intervals + (nodes.cyclic ? 0 : 1) && !draft.straights.empty(); ++i) {
    const auto& node = nodes.all[i];
    if (draft.is_straight_at(node.t)) add_bound(sum, node.size * node.level, 0, 0, kStraightPrice);
  }
}

/// Holds the motions that change no curvature, such as a shift of the whole curve.
template <class Sum, class Point>
void add_inertia(Sum& sum, const Model<Point>& model, double weight) {
  const auto& nodes = model.quantity(0);
  for (int i = 0; i < model.unknowns(); ++i)
    sum.add_square({i, {1 / nodes.all[i * static_cast<size_t>(nodes.intervals) / model.unknowns()].size}},
                   weight);
}

template <class Sum, class Point>
void add_smoothness(Sum& sum, const Model<Point>& model, const Roughness& roughness) {
  Roughness own = roughness;
  for (const auto [nodes, order] : model.bendings()) {
    add_roughness(sum, *nodes, order, own);
    // Only the first is known to be bent all along.
    if (own.form == Roughness::Form::kConic) own.form = Roughness::Form::kNose;
  }
}

/// Calls `work` with each bending as a pure number: a change of curvature times the feature size.
template <class Point, class Work>
void for_each_bending(const Model<Point>& model, Work work) {
  for (const auto [nodes, order] : model.bendings()) {
    for (int i = 0; i < nodes->intervals; ++i) {
      const auto& node = nodes->all[i];
      work(node.size * (order > 0 ? node.span_length / 2 : 1) * node.level, node);
    }
  }
}

/// Goes as far as the linear model can be trusted.
template <class Point>
double take(Draft<Point>& draft, const BasicStretch<Point>& stretch, const Model<Point>& model,
            const std::vector<double>& unknowns) {
  // The most by which a leg of the control polygon may turn or stretch, as a share of its length.
  constexpr double kTrust = 0.3;
  if (!std::ranges::all_of(unknowns, [](double value) { return std::isfinite(value); })) return 0;
  double largest = 0;
  for_each_bending(model, [&](const auto& bending, const auto& /*node*/) {
    const auto row = in_range(bending, model.unknowns(), stretch.closed);
    double change = 0;
    for (int k = 0; k < count_of(row.weights); ++k)
      change += row.weights[k] * unknowns[wrap(row.first + k, model.unknowns())];
    largest = std::max(largest, std::abs(change));
  });
  const std::vector<Point> moves = model.moves(unknowns);
  std::vector<Point>& poles = draft.spline.poles;
  double strain = kTrust;
  for (int i = stretch.closed ? 0 : 1; i < count_of(poles); ++i) {
    const int before = wrap(i - 1, count_of(poles));
    strain = std::max(strain, norm(moves[i] - moves[before]) / norm(poles[i] - poles[before]));
  }
  for (size_t i = 0; i < poles.size(); ++i) poles[i] += (kTrust / strain) * moves[i];
  draft.update_feet(stretch);
  return largest;
}

/// For each span, the root mean square of the distances in and beside it.
template <class Point>
std::vector<double> distances_around(const Draft<Point>& draft) {
  constexpr int kReach = 2;
  const int count = draft.basis().span_count();
  std::vector<Point2> sums(count);
  for (size_t i = 0; i < draft.feet.size(); ++i)
    sums[draft.basis().span_at(draft.feet[i])] += Point2{power<2>(draft.distances[i]), 1};
  std::vector<double> means;
  means.reserve(count);
  for (int span = 0; span < count; ++span) {
    Point2 sum;
    for (int k = span - kReach; k <= span + kReach; ++k) {
      if (draft.period() > 0 || (k >= 0 && k < count)) sum += sums[wrap(k, count)];
    }
    means.push_back(std::sqrt(sum.x / std::max(sum.y, 1.0)));
  }
  return means;
}

/// The squared distances in tolerances. `least_room` stands in for that of an exact target. A target counts
/// as no surer than `doubt` times the distances around it: else too few knots would swing wildly to meet it.
template <class Point>
auto distances_of(const Model<Point>& model, const Draft<Point>& draft, const BasicStretch<Point>& stretch,
                  double least_room, double doubt) {
  typename Model<Point>::Squares squares(model.unknowns(), stretch.closed);
  const std::vector<double> around = distances_around(draft);
  for (size_t i = 0; i < stretch.targets.size(); ++i) {
    const auto [rows, scale] = model.offsets(stretch.targets[i].position, draft.feet[i]);
    const double room = scale * std::max(room_of(stretch.targets[i], draft),
                                         doubt * around[draft.basis().span_at(draft.feet[i])]);
    for (const auto& row : rows) squares.add_square(row, 1 / (room * room + least_room * least_room));
  }
  return squares;
}

template <class Point>
std::vector<Roughness::Form> forms_for(const Model<Point>& model, const Draft<Point>& draft) {
  using Form = Roughness::Form;
  constexpr double kClearlyBent = 0.03;
  if (std::is_same_v<Point, Point3> && !draft.face) return {Form::kPlain};
  const auto& nodes = model.quantity(0).all;
  const double side = nodes.front().level.value > 0 ? 1 : -1;
  if (std::ranges::all_of(
          nodes, [&](const auto& node) { return side * node.level.value * node.size > kClearlyBent; }))
    return {Form::kPlain, Form::kNose, Form::kConic};
  return {Form::kPlain, Form::kNose};
}

/// More points than this weigh no more together, or they would outweigh the pattern.
template <class Point>
double weight_of_each(const BasicStretch<Point>& stretch) {
  constexpr double kFullWeight = 300;
  return std::min(1.0, kFullWeight / count_of(stretch.targets));
}

}  // namespace

template <class Point>
double relax(Draft<Point>& draft, const BasicStretch<Point>& stretch) {
  constexpr Roughness kSlight{{0.03, 0.03}, {}, 3};
  const Model<Point> model(draft, false);
  auto squares = distances_of(model, draft, stretch, 3e-6, 2);
  add_smoothness(squares, model, kSlight);
  add_conditions(squares, model, draft, stretch);
  add_inertia(squares, model, 1e-6);
  return take(draft, stretch, model, squares.minimum().x);
}

template <class Point>
Roughness choose_roughness(const Draft<Point>& draft, const BasicStretch<Point>& stretch) {
  // Of a point's distance, for a tolerance of 1: that of rounding.
  constexpr double kVariance = 1.0 / 6;
  // However rough the points, the tolerance is spent on this much calm.
  constexpr double kLeastCalm = 3;
  constexpr double kReach = 8;
  constexpr std::array kWeights{0.01, 0.04, 0.16, 0.64, 2.5, 10.0, 40.0, 160.0, 640.0, 2500.0, 1e4, 4e4};
  const Model<Point> model(draft, false);
  const auto distances = distances_of(model, draft, stretch, 1e-4, 0);
  // What the third derivative leaves free is held loosely, or nothing would have a likelihood.
  typename Model<Point>::Squares loose(model.unknowns(), stretch.closed);
  for_each_bending(model, [&](const auto& row, const auto& node) {
    loose.add_square(row, 0.005 * node.span_length / node.size);
  });
  add_inertia(loose, model, 1e-3);
  Roughness best{{kLeastCalm, kLeastCalm}, {}, kReach};
  double least = HUGE_VAL;
  for (const Roughness::Form form : forms_for(model, draft)) {
    typename Model<Point>::Squares third(model.unknowns(), stretch.closed);
    add_smoothness(third, model, {{0, 0, 1}, form, kReach});
    double before = HUGE_VAL;
    for (const double weight : kWeights) {
      auto sum = loose;
      sum.add(third, weight);
      const BandSquares::Minimum prior = sum.minimum();
      sum.add(distances, 1 / kVariance);
      const BandSquares::Minimum posterior = sum.minimum();
      const double surprise = posterior.sum + posterior.log_determinant - prior.sum - prior.log_determinant;
      if (surprise < least) {
        least = surprise;
        best.weights[2] = weight * kVariance * weight_of_each(stretch);
        best.form = form;
      }
      if (surprise > std::exchange(before, surprise) + 10) break;
    }
  }
  return best;
}

template <class Point>
double constrain(Draft<Point>& draft, const BasicStretch<Point>& stretch, const Roughness& roughness,
                 std::span<const Pattern> patterns, double caution) {
  const Model<Point> model(draft, true);
  typename Model<Point>::Program program(model.unknowns(), stretch.closed);
  for (size_t i = 0; i < stretch.targets.size(); ++i) {
    const auto offsets = model.offsets(stretch.targets[i].position, draft.feet[i]);
    const double room = room_of(stretch.targets[i], draft);
    add_within(program, offsets, room, kTargetPrice);
    for (const auto& row : offsets.rows) {
      if (room > 0)
        program.add_square(row,
                           weight_of_each(stretch) / (power<2>(offsets.scale * room) + 1 / kTargetPrice));
    }
  }
  Roughness suited = roughness;
  if (std::ranges::count(forms_for(model, draft), suited.form) == 0) suited.form = Roughness::Form::kNose;
  add_smoothness(program, model, suited);
  add_conditions(program, model, draft, stretch);
  add_inertia(program, model, 1e-6);
  const std::array prices{kCurvaturePrice, draft.face ? kUnsignedPrice : kTorsionPrice};
  for (size_t k = 0; k < patterns.size(); ++k)
    add_pattern(program, model.quantity(k), patterns[k], prices.at(k));
  if (caution > 0)
    for_each_bending(model, [&](const auto& row, const auto& /*node*/) {
      program.add_square({row.first, row.weights, 0}, caution);
    });
  const BandProgram::Solution solution = program.solve(1e-5, 1e3);
  return take(draft, stretch, model, solution.x);
}

template double relax(Draft<Point2>&, const BasicStretch<Point2>&);
template double relax(Draft<Point3>&, const BasicStretch<Point3>&);
template Roughness choose_roughness(const Draft<Point2>&, const BasicStretch<Point2>&);
template Roughness choose_roughness(const Draft<Point3>&, const BasicStretch<Point3>&);
template double constrain(Draft<Point2>&, const BasicStretch<Point2>&, const Roughness&,
                          std::span<const Pattern>, double);
template double constrain(Draft<Point3>&, const BasicStretch<Point3>&, const Roughness&,
                          std::span<const Pattern>, double);

}  // namespace fairloft::fitting
