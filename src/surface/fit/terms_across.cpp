#include "curve/fit/roughness.h"
#include "solver/parallel.h"
#include "surface/fit/step_terms.h"
#include "surface/fit/variation.h"

namespace fairloft {
namespace {

/// A line across, at a station or between two.
struct Level {
  double v = 0;
  std::optional<int> section{};
  /// Of its waves.
  double weight = 0;
};

/// One at each station, and one for each row of poles that no station stands for.
std::vector<Level> levels_of(const StepContext& step) {
  const Net& net = step.net;
  const std::vector<double>& stations = net.stations;
  const int rows = net.layout.free_count();
  const bool is_dense = count_of(stations) > 2 * rows;
  std::vector<Level> found;
  std::vector<bool> has_level(stations.size());
  for (int j = 0; j < count_of(stations); ++j) {
    if (!step.shape.is_collapsed(j)) found.push_back({stations[j], j, is_dense ? 0.0 : 1.0});
  }
  for (int row = step.shape.is_collapsed(0) ? 1 : 0;
       row < rows - (step.shape.is_collapsed(step.shape.last()) ? 1 : 0); ++row) {
    const double v = net.layout.place(row);
    const int j = net.interval_at(v);
    const double share = (v - stations[j]) / (stations[j + 1] - stations[j]);
    if (is_dense) found.push_back({v, {}, 1.0 * count_of(stations) / rows});
    if (!is_dense && std::abs(share - 0.5) < 0.39) {
      found.push_back({v, {}, 1});
      has_level[j] = true;
    }
  }
  for (int j = 0; j < step.shape.last() && !is_dense; ++j) {
    if (!has_level[j] && !step.shape.straight[j])
      found.push_back({(stations[j] + stations[j + 1]) / 2, {}, 1});
  }
  std::erase_if(found, [&](const Level& level) { return !step.window.reaches(level.v); });
  return found;
}

class LinesAcross {
 public:
  explicit LinesAcross(const StepContext& step)
      : step_(step), shape_(step.shape), net_(step.net), unit_(kLeewayUnit / shape_.leeway()) {
    // Of a point's squared distance in tolerances. Where they are only noisy, their mean is truer than the
    // tolerance.
    constexpr double kPull = 100;
    constexpr double kTrustInNoise = 8;

    // More points than these weigh no more together, or they would outweigh the waves.
    constexpr double kFullPoints = 300;
    double points = 0;
    for_each_gap(step.gaps, [&](const Gap&, int, size_t) { ++points; });
    pull_ = kPull * std::min(1.0, kFullPoints * count_of(net_.stations) / points);
    if (net_.rows.size() < net_.stations.size())
      pull_ *= 1 + kTrustInNoise * power<2>(1 - step.autocorrelation);
    if (step.aim == Aim::kApproach) pull_ *= power<2>(shape_.leeway() / step.slack());
  }

  [[nodiscard]] Lines terms(size_t strip, const Level& level) const {
    if (step_.aim == Aim::kSlide)
      return level.section ? Lines{sideways_line(strip, level, *level.section)} : Lines{};
    Lines terms;
    NetLine line = line_at(strip, level.v, false);
    if (level.section) {
      const int j = *level.section;
      add_points(line, strip, j, false);
      add_sketch(line, strip, j);
      for (const Gap& gap : step_.gaps[j][strip]) {
        if (gap.mark.is_corner) terms.push_back(corner_line(gap, strip, j));
      }
      if (is_rim(j)) {
        terms.push_back(sideways_line(strip, level, j));
      }
    }
    add_waves(line, strip, level, false);
    terms.push_back(std::move(line.program));
    return terms;
  }

 private:
  [[nodiscard]] NetLine line_at(size_t strip, double v, bool is_sideways) const {
    const Row sum = net_.layout.at(v);
    const Basis& basis = net_.basis_u(strip);
    return {net_.across(strip, v),
            shape_.normals.empty()
                ? net_.across(strip, v, 1)
                : Spline3{basis, std::vector(basis.pole_count(), sheet_at(shape_, net_, v))},
            is_sideways, [&](std::vector<ProgramLine::Term>& terms, int pole, Point3 direction) {
              step_.freedoms.add_terms(terms, sum, net_.columns.of(strip, pole), 1, direction);
            }};
  }

  [[nodiscard]] ProgramLine sideways_line(size_t strip, const Level& level, int j) const {
    // Sparse points do not hold the line on the surface that their section lies on, so the sketch must.
    const double stiffness = 10 + 1500 * std::max(lack_of_points(strip, j), 0.0);
    NetLine line = line_at(strip, level.v, true);
    if (is_rim(j)) add_points(line, strip, j, true);
    line.add_spring(
        step_.skin.across(strip, level.v), [&](double) { return stiffness / power<2>(step_.slack()); },
        [&](double) { return point_gap(strip, j); });
    add_waves(line, strip, level, true);
    return std::move(line.program);
  }

  /// Whether the surface ends or folds at a section that lies in no plane, so that it can be missed two ways.
  [[nodiscard]] bool is_rim(int j) const {
    return shape_.normals.empty() &&
           (j == 0 || j == shape_.last() || shape_.sections[j].joint == Joint::kKink);
  }

  [[nodiscard]] double point_gap(size_t strip, int j) const {
    return net_.basis_u(strip).range() / (count_of(step_.gaps[j][strip]) + 1);
  }

  /// The share of a section's poles that have no point to hold them.
  [[nodiscard]] double lack_of_points(size_t strip, int j) const {
    return 1 - 1.0 * count_of(step_.gaps[j][strip]) / net_.basis_u(strip).pole_count();
  }

  /// `room` is a share of the tolerance.
  void add_point(ProgramLine& line, const Row& distance, int section, double room, double trust = 1) const {
    // The rest of the tolerance absorbs what the linear model leaves out.
    constexpr double kUsable = 0.98;
    const Row offset = unit_ * distance;
    // Beside its border, a window could meet a point only by straining. That is left to the next.
    const double bound = std::max(unit_ * room * kUsable * shape_.tolerance,
                                  step_.window.owns(net_.stations[section]) ? 0 : std::abs(offset.value));
    // From afar the worst miss costs this much, so that the net is not torn to meet it.
    constexpr double kWorstMissPrice = 1e6;
    const double price = step_.aim != Aim::kApproach ? kPointPrice : kWorstMissPrice / (unit_ * step_.excess);
    line.add_range(offset, -bound, bound, price, price, trust * pull_ / power<2>(kLeewayUnit));
  }

  void add_points(NetLine& line, size_t strip, int j, bool is_sideways) const {
    // A rim keeps to the surface that its points lie on, which its cap will be.
    constexpr double kRimTrust = 30;
    for (const Gap& gap : step_.gaps[j][strip]) {
      if (gap.mark.is_corner) continue;
      const Row offset = line.offset(gap.mark.position, gap.mark.u);
      const double own = std::abs(offset.value) / shape_.tolerance;
      const double miss = gap.miss / shape_.tolerance;
      // A leaning surface is nearer than its line, and a bent one farther than its tangent plane.
      double room =
          own > std::max(miss, 0.1) ? std::min(own / miss, 4.0) : 1 - std::clamp(miss - own, 0.0, 0.5);
      if (is_rim(j)) {
        const double sideways =
            std::clamp(is_sideways ? own : std::sqrt(std::max(miss * miss - own * own, 0.0)), 0.4, 0.9);
        // The two ways are not quite square to each other.
        room = 0.95 * (is_sideways ? sideways : std::sqrt(1 - sideways * sideways));
      }
      add_point(line.program, offset, j, room, is_sideways ? kRimTrust : 1);
    }
  }

  /// A corner is held two ways: within its section's plane, or else across the crease.
  [[nodiscard]] ProgramLine corner_line(const Gap& gap, size_t strip, int j) const {
    const double v = net_.stations[j];
    const Plane plane = plane_with_normal(
        {}, shape_.normals.empty() ? net_.across(strip, v, 1).at(gap.mark.u) : shape_.normals[j]);
    // A square in the disc of the tolerance, with a vertex toward the point.
    const Point2 offset = plane.flat_direction(gap.offset);
    const Point2 way = rotated(norm(offset) > 0 ? unit(offset) : Point2{1, 0}, kPi / 4);
    ProgramLine line(false);
    for (const Point2 side : {way, left_of(way)}) {
      std::vector<ProgramLine::Term> terms;
      step_.freedoms.add_terms(terms, net_.layout.at(v), net_.columns.at_end(strip, gap.mark.u > 0 ? 1 : 0),
                               1, plane.lifted_direction(side));
      add_point(line, {line.add_value(terms), {1}, -dot(offset, side)}, j, std::sqrt(0.5));
    }
    return line;
  }

  /// Between sparse points the section's sketch is the best guess. Where a crease has faded, it runs on
  /// without a kink.
  void add_sketch(NetLine& line, size_t strip, int j) const {
    constexpr double kStiffness = 30;
    constexpr double kSmoothJoint = 1e8;
    const Spline3 skin = step_.skin.across(strip, net_.stations[j]);
    const double lack = lack_of_points(strip, j);
    line.add_spring(
        skin, [&](double) { return kStiffness * lack / power<2>(step_.slack()); },
        [&](double) { return point_gap(strip, j); });
    for (int end = 0; end < 2 && !shape_.strips[strip].is_loop; ++end) {
      const double u = end * skin.basis.end();
      if (shape_.strips[strip].pieces[j].runs_on.at(end))
        line.program.add_square(line.turn(skin.jet(u).first, u), kSmoothJoint);
    }
  }

  void add_waves(NetLine& line, size_t strip, const Level& level, bool is_sideways) const {
    constexpr double kCaution = 10;
    constexpr double kCautionFromAfar = 100;
    // In slacks: a leg between poles that is shorter could be turned over by one step.
    constexpr double kShortLeg = 30;
    if (line.curve().basis.degree() == 1 || level.weight == 0 || is_narrow(shape_, net_, strip, level.v))
      return;
    const int j = level.section.value_or(net_.interval_at(level.v));
    const double length =
        std::max(shape_.sections[j].length, level.section ? 0 : shape_.sections[j + 1].length);
    const fitting::Nodes<Row> nodes = line.curvature({0, line.curve().basis.end()}, length);
    add_caution(line.program, nodes,
                level.weight * kCaution * (step_.aim == Aim::kApproach ? kCautionFromAfar : 1));
    line.limit_turns(kShortLeg * step_.slack());
    if (nodes.all.empty() || step_.aim == Aim::kApproach) return;
    add_variation(line.program, nodes, length, {shape_.tolerance * (is_sideways ? 10 : 1)},
                  level.weight * kWavePrice * (is_sideways ? 1 : 1 + firmness()));
  }

  /// What a wave across the sections costs more than one of a curve alone.
  [[nodiscard]] double firmness() const {
    constexpr double kInSpace = 5;
    constexpr double kInPlanes = 10;
    if (shape_.normals.empty()) return kInSpace;
    // Many noisy sections together may show a faint wave that is true. One that has a row to itself cannot.
    return kInPlanes * (net_.rows.size() >= net_.stations.size() ? 1 : power<6>(step_.autocorrelation));
  }

  const StepContext& step_;
  const Description& shape_;
  const Net& net_;
  double unit_;
  double pull_ = 0;
};

}  // namespace

Lines gathered(size_t count, const std::function<Lines(size_t)>& make) {
  std::vector<Lines> each(count);
  for_each_index(count, [&](size_t i) { each[i] = make(i); });
  Lines all;
  for (Lines& own : each) std::ranges::move(own, std::back_inserter(all));
  return all;
}

Lines terms_across(const StepContext& step) {
  const LinesAcross lines(step);
  const std::vector<Level> levels = levels_of(step);
  const size_t strips = step.net.strip_count();
  return gathered(levels.size() * strips,
                  [&](size_t i) { return lines.terms(i % strips, levels[i / strips]); });
}

}  // namespace fairloft
