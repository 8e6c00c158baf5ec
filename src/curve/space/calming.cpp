#include "curve/space/calming.h"

#include "curve/extrema.h"
#include "curve/space/frame.h"

namespace fairloft {
namespace {

constexpr int kSamplesPerSpan = 3;

std::vector<double> sample_parameters(const Basis& basis) {
  std::vector<double> parameters;
  const int count = kSamplesPerSpan * basis.span_count();
  for (int k = 0; k < count + (basis.periodic() ? 2 : 0); ++k) {
    const Basis::Span& span = basis.span(k % count / kSamplesPerSpan);
    parameters.push_back(span.start + span.width * (k % kSamplesPerSpan) / kSamplesPerSpan +
                         (k >= count ? basis.range() : 0));
  }
  if (!basis.periodic()) parameters.push_back(basis.end());
  return parameters;
}

}  // namespace

Calmer::Sample Calmer::sample(const SidewaysStep& step, double t, Point3 normal) const {
  const Derivatives d = derivatives_at(draft_.spline, t);
  const double size = draft_.feature_size.at(draft_.spline.basis.inside(t));
  const double speed2 = dot(d[1], d[1]);
  const double curvature = dot(d[2], normal) / speed2;
  if (quantity_ == Quantity::kCurvature) {
    const Point3 by_first = (-1 / speed2) * (2 * curvature * d[1] + (dot(d[1], d[2]) / speed2) * normal);
    return {t, step.row(t, curvature, {Point3{}, by_first, (1 / speed2) * normal}), size};
  }
  const Point3 axis = cross(d[1], d[2]);
  const double area2 = std::max(dot(axis, axis), std::pow(1e-3 * speed2 / draft_.spline.basis.range(), 2));
  const double torsion = dot(axis, d[3]) / area2;
  const Point3 by_axis = (1 / area2) * (d[3] - 2 * torsion * axis);
  // Where the curve is nearly straight, torsion means little and weighs little.
  return {t, step.row(t, torsion, {Point3{}, cross(d[2], by_axis), cross(by_axis, d[1]), (1 / area2) * axis}),
          size * size * std::abs(curvature)};
}

void Calmer::read_runs(const std::vector<Sample>& samples) {
  const bool cyclic = draft_.spline.basis.periodic();
  const int count = count_of(samples) - (cyclic ? 2 : 0);
  std::vector<double> values(count);
  for (int i = 0; i < count; ++i) values[i] = samples[i].row.value;
  const std::vector<Extremum> turns = find_extrema(values, 1 / draft_.spline.basis.range(), cyclic);
  runs_.assign(count, 0);
  for (int k = 0; k < count_of(turns) - (cyclic ? 0 : 1); ++k) {
    const int from = turns[k].index;
    const int to = turns[wrap(k + 1, count_of(turns))].index;
    const double scale = samples[wrap(from + wrap(to - from, count) / 2, count)].scale;
    for (int i = from; i != to; i = wrap(i + 1, count))
      runs_[i] = std::asinh(scale * values[to]) - std::asinh(scale * values[from]);
  }
  // What is nearly constant, as on a helix, is asked to be so.
  constexpr double kNearlyLevel = 0.01;
  if (std::ranges::all_of(runs_, [](double run) { return std::abs(run) < kNearlyLevel; }))
    runs_.assign(count, 0);
}

void Calmer::step(Aim aim) {
  constexpr double kRunPrice = 1e4;
  constexpr double kConditionPrice = 1e7;
  const bool is_curvature = quantity_ == Quantity::kCurvature;
  const NormalField field = NormalField::principal(draft_.spline);
  SidewaysStep step(draft_, [&](double t) { return is_curvature ? field.normal(t) : field.binormal(t); });
  BandProgram& program = step.program();
  std::vector<Sample> samples;
  for (const double t : sample_parameters(draft_.spline.basis))
    samples.push_back(sample(step, t, field.normal(t)));
  if (aim == Aim::kFewRuns || (aim == Aim::kSmoothRuns && runs_.empty())) read_runs(samples);
  const int count = count_of(samples) - (draft_.spline.basis.periodic() ? 2 : 1);
  const auto slope = [&](int i) {
    return (1 / (samples[i + 1].t - samples[i].t)) * (samples[i + 1].row - samples[i].row);
  };
  for (int i = 0; i < count; ++i) {
    const double width = samples[i + 1].t - samples[i].t;
    const double size = draft_.feature_size.at(samples[i].t);
    const double scale = (samples[i].scale + samples[i + 1].scale) / 2;
    const Row rise = (scale * width) * slope(i);
    if (aim != Aim::kSettle) program.add_square(rise, (aim == Aim::kFewRuns ? 0.02 : 0.1) * size / width);
    if ((aim == Aim::kSmooth || aim == Aim::kSmoothRuns) && i + 2 < count_of(samples)) {
      program.add_square(scale * (slope(i + 1) - slope(i)), size * size * size / width);
    }
    if (aim == Aim::kFewRuns) {
      // Going on the way of a large run is cheap, so that a slight one is what gives way.
      const double along = 1 / (0.02 + std::abs(runs_[i]));
      program.add_range(rise, 0, 0, runs_[i] < 0 ? along : 50, runs_[i] > 0 ? along : 50);
    } else if (aim != Aim::kSmooth && runs_[i] == 0) {
      // A spline is never quite level, and a bound would make it hop between the samples.
      program.add_square(rise, kRunPrice * size / width);
    } else if (aim != Aim::kSmooth) {
      const double least = aim == Aim::kSettle ? 0 : 0.02 * runs_[i] * width / draft_.spline.basis.range();
      program.add_range(rise, least, least, runs_[i] >= 0 ? kRunPrice : 0, runs_[i] <= 0 ? kRunPrice : 0);
    }
  }
  if (aim == Aim::kFewRuns) runs_.clear();
  for (size_t i = 0; i < draft_.targets.size() && is_curvature; ++i) {
    if (!draft_.targets[i].curvature) continue;
    const Sample at = sample(step, draft_.feet[i], field.normal(draft_.feet[i]));
    const double wanted = at.scale * std::copysign(*draft_.targets[i].curvature, at.row.value);
    program.add_range(at.scale * at.row, wanted, wanted, kConditionPrice, kConditionPrice);
  }
  step.add_bending(aim == Aim::kSettle ? 1 : 1e-3, 0);
  step.add_targets(is_curvature ? 0.75 : 1, aim == Aim::kSettle || aim == Aim::kFewRuns
                                                ? 0
                                                : std::min(1e-3, 0.1 / count_of(draft_.targets)));
  step.take();
}

}  // namespace fairloft
