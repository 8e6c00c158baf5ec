#include "blade/best_fit.h"

#include "geometry/neighbours.h"
#include "geometry/plane.h"
#include "geometry/statistics.h"
#include "solver/least_squares.h"
#include "solver/parallel.h"

namespace fairloft {
namespace {

/// A rough fit lets far points pull too, since at first all are far. Like a fine one it finds an even
/// allowance, or it would lay one side on the body and take the other for outliers.
enum class Stage { kRough, kFine, kScaled };

/// Gauss-Newton steps on the distances along the normals.
class Fitter {
 public:
  Fitter(const Body& body, std::vector<Point3> points, std::optional<Point3> normal, const Motion& start)
      : body_(body), points_(std::move(points)), normal_(normal), feet_(points_.size()), motion_(start) {}

  BestFit run(Stage stage) {
    constexpr int kMostSteps = 20;
    double scale = 1;
    for (int step = 0; step < kMostSteps; ++step) {
      measure();
      const BandWeights x = equations(stage).solve(1e-7 * count_of(points_));
      const Point3 turn = along_normal({x[0], x[1], x[2]});
      const Point3 shift = across_normal({x[3], x[4], x[5]});
      const double growth = std::clamp(x[7] / body_.size(), -0.1, 0.1);
      const Point3 own_centre = motion_.inverse()(centre_);
      for (Point3& point : points_) point += growth * (point - own_centre);
      scale *= 1 + growth;
      Motion move = Motion::about(centre_, (1 / body_.size()) * turn);
      move.shift += shift;
      motion_ = move.after(motion_);
      allowance_ += x[6];
      if (norm(turn) + norm(shift) + std::abs(x[6]) + std::abs(x[7]) <
          (stage == Stage::kFine ? 0.01 : 0.05) * noise_)
        break;
    }
    measure();
    return {motion_, noise_, scale};
  }

 private:
  [[nodiscard]] Point3 along_normal(Point3 a) const { return normal_ ? dot(a, *normal_) * *normal_ : a; }

  [[nodiscard]] Point3 across_normal(Point3 a) const { return normal_ ? a - along_normal(a) : a; }

  void measure() {
    for_each_block(points_.size(), [&](size_t i) { feet_[i] = body_.foot_of(motion_(points_[i])); });
    std::vector<double> residuals;
    centre_ = {};
    for (const Body::Foot& foot : feet_) {
      residuals.push_back(std::hypot(foot.deviation - allowance_, foot.overshoot));
      centre_ += (1.0 / count_of(feet_)) * foot.position;
    }
    noise_ = std::max(noise_of(residuals), 1e-9 * body_.size());
  }

  /// The unknowns: a turn, a shift, the allowance and a growth.
  [[nodiscard]] BandWeights row_of(size_t i, Point3 direction, bool has_allowance, bool has_growth) const {
    const Point3 arm = (1 / body_.size()) * (motion_(points_[i]) - centre_);
    const Point3 turn = along_normal(cross(arm, direction));
    const Point3 shift = across_normal(direction);
    return {turn.x,
            turn.y,
            turn.z,
            shift.x,
            shift.y,
            shift.z,
            has_allowance ? -1.0 : 0,
            has_growth ? dot(arm, direction) : 0};
  }

  [[nodiscard]] LeastSquares equations(Stage stage) const {
    const bool has_allowance = stage != Stage::kScaled;
    const bool has_growth = stage == Stage::kScaled;
    const auto weight = [&](double residual) {
      return stage == Stage::kFine ? robust_weight(residual, 5 * noise_)
                                   : 1 / (1 + std::pow(residual / (2 * noise_), 2));
    };
    LeastSquares fit;
    for (size_t i = 0; i < feet_.size(); ++i) {
      const Body::Foot& foot = feet_[i];
      const double trust = weight(std::hypot(foot.deviation - allowance_, foot.overshoot));
      fit.add(row_of(i, foot.normal, has_allowance, has_growth), allowance_ - foot.deviation, trust);
      if (foot.overshoot == 0) continue;
      const Point3 beyond = unit(motion_(points_[i]) - foot.position - foot.deviation * foot.normal);
      fit.add(row_of(i, beyond, false, has_growth), -foot.overshoot, trust);
    }
    // On one side alone an allowance looks like a shift, and is taken as one.
    fit.add({0, 0, 0, 0, 0, 0, 1}, 0, 0.005 * count_of(feet_));
    return fit;
  }

  const Body& body_;
  std::vector<Point3> points_;
  std::optional<Point3> normal_;
  std::vector<Body::Foot> feet_;
  Motion motion_;
  Point3 centre_;
  double allowance_ = 0;
  double noise_ = 0;
};

/// The centre of some points and right-handed axes along their spread, as the motion that takes the world's
/// there.
Motion frame_of(std::span<const Point3> points) {
  const Spread spread = spread_of(one_per_cube(points, extent(points) / 40));
  return {{spread.axes[0], spread.axes[1], cross(spread.axes[0], spread.axes[1])}, spread.centre};
}

std::vector<Motion> starts_for(const Body& body, std::span<const Point3> points,
                               std::optional<Point3> normal) {
  const Motion from = frame_of(points);
  const Motion to = frame_of(body.mesh().points);
  const Point3 shift = to.shift - from.shift;
  std::vector<Motion> starts{{.shift = shift - (normal ? dot(shift, *normal) * *normal : Point3{})}};
  if (normal) {
    for (int eighth = 1; eighth < 8; ++eighth)
      starts.push_back(starts[0].after(Motion::about(from.shift, eighth * kPi / 4 * *normal)));
    return starts;
  }
  for (const Point3 axis : {Point3{}, kAxes[0], kAxes[1], kAxes[2]}) {
    // Span and chord may be about equal, and so change places.
    for (const double swap : {0.0, kPi / 2})
      starts.push_back(to.after(Motion::about({}, swap * kAxes[2]))
                           .after(Motion::about({}, kPi * axis))
                           .after(from.inverse()));
  }
  return starts;
}

}  // namespace

BestFit refined_fit(const Body& body, std::span<const Point3> points, std::optional<Point3> normal,
                    const Motion& start) {
  constexpr size_t kFewPoints = 1000;
  constexpr size_t kMostPoints = 50000;
  const Motion rough = Fitter(body, sample_of(points, kFewPoints), normal, start).run(Stage::kRough).motion;
  return Fitter(body, sample_of(points, kMostPoints), normal, rough).run(Stage::kFine);
}

BestFit scaled_fit(const Body& body, std::span<const Point3> points, std::optional<Point3> normal,
                   const Motion& start) {
  constexpr size_t kFewPoints = 1000;
  return Fitter(body, sample_of(points, kFewPoints), normal, start).run(Stage::kScaled);
}

BestFit best_fit(const Body& body, std::span<const Point3> points, std::optional<Point3> normal) {
  constexpr size_t kFewPoints = 200;
  constexpr size_t kPointsForFrame = 4000;
  constexpr double kClearlyBetter = 0.6;
  const std::vector<Point3> few = sample_of(points, kFewPoints);
  const std::vector<Motion> starts = starts_for(body, sample_of(points, kPointsForFrame), normal);
  const auto fit_from = [&](const Motion& start) {
    Fitter fitter(body, few, normal, start);
    fitter.run(Stage::kRough);
    return fitter.run(Stage::kFine);
  };
  BestFit best = fit_from({});
  std::vector<BestFit> fits(best.misfit < 3e-4 * body.size() ? 0 : starts.size());
  for_each_index(fits.size(), [&](size_t k) { fits[k] = fit_from(starts[k]); });
  for (const BestFit& fit : fits) {
    if (fit.misfit < kClearlyBetter * best.misfit - 1e-6 * body.size()) best = fit;
  }
  return refined_fit(body, points, normal, best.motion);
}

}  // namespace fairloft
