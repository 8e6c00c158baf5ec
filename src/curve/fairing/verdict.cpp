#include "curve/fairing/verdict.h"

#include "curve/extrema.h"
#include "curve/profile.h"

namespace fairloft {
namespace {

/// Counts turns a little less prominent than the final count does, which is taken after rounding.
constexpr double kSafety = 0.98;

/// The places where curvature has gone against the pattern by a good part of what would count.
void add_strays(const CurvatureProfile& profile, const Pattern& pattern, const Basis& basis,
                Verdict& verdict) {
  constexpr double kRounding = 1e-8;
  constexpr double kAlarm = 0.5 * kProminence;
  if (pattern.turns.empty()) return;
  double retreat = 0;
  Pattern::Run run = pattern.run_at(profile.parameters.front());
  for (size_t i = 1; i < profile.parameters.size(); ++i) {
    const double t = profile.parameters[i];
    const double curvature = profile.curvatures[i];
    if (t >= run.after.middle()) run = pattern.run_at(t);
    const double change = (curvature - profile.curvatures[i - 1]) * (run.after.peak ? 1 : -1);
    const int span = static_cast<int>(i) / CurvatureProfile::kSamplesPerSpan;
    const bool near_turn = pattern.depth(run, t) < 1.5 * basis.span(span).width;
    retreat = near_turn ? 0 : std::max(0.0, retreat - change);
    const bool wrong_side =
        std::ranges::any_of(std::array{run.before, run.after}, [&](const Pattern::Turn& turn) {
          return turn.one_sided &&
                 (turn.peak ? curvature : -curvature) > kSafety * kProminence / profile.length;
        });
    if (wrong_side || (change < 0 && retreat > kAlarm * std::max(std::abs(curvature), 1 / profile.length)))
      verdict.faults.push_back(t);
    if (change < 0 && retreat > kRounding * std::max(std::abs(curvature), 1 / profile.length))
      verdict.dips.push_back(t);
  }
}

}  // namespace

bool meets(const Target& target, const Jet<Point2>& jet, double length) {
  constexpr double kAngleError = 1e-9;
  constexpr double kCurvatureError = 1e-7;
  const auto has_curvature = [&](double wanted) {
    return std::abs(curvature_of(jet) - wanted) * feature_size_for(wanted, length) <= kCurvatureError;
  };
  return norm(jet.position - target.position) <= std::max(target.tolerance, kExact * length) &&
         (!target.tangent || std::abs(angle_between(*target.tangent, jet.first)) <= kAngleError) &&
         (!target.curvature || has_curvature(*target.curvature));
}

std::vector<int> missed_targets(const Draft& draft, const Stretch& stretch, Window window) {
  std::vector<int> missed;
  for (const Passage& passage : passages(draft, stretch, window)) {
    if (!meets(stretch.targets[passage.target], draft.spline.jet(passage.foot), draft.length)) {
      missed.push_back(passage.target);
    }
  }
  return missed;
}

Verdict judge(const Draft& draft, const Stretch& stretch) {
  const CurvatureProfile profile(draft.spline);
  Verdict verdict;
  for (const int missed : missed_targets(draft, stretch, Window::whole(draft.spline.basis))) {
    ++verdict.misses;
    verdict.faults.push_back(draft.feet[missed]);
  }
  constexpr double kStraight = 1e-6;
  bool bent = false;
  for (size_t i = 0; i < profile.parameters.size() && !stretch.straights.empty(); ++i) {
    const double t = profile.parameters[i];
    if (std::abs(profile.curvatures[i]) * profile.length > kStraight &&
        touches_straight(draft, stretch, t, t)) {
      bent = true;
      verdict.faults.push_back(t);
    }
  }
  verdict.misses += bent ? 1 : 0;
  verdict.extrema =
      count_extrema(profile.curvatures, 1 / profile.length, profile.closed, kSafety * kProminence);
  verdict.inflections =
      count_of(find_sign_changes(profile.curvatures, kSafety / profile.length, profile.closed));
  add_strays(profile, draft.pattern, draft.spline.basis, verdict);
  return verdict;
}

}  // namespace fairloft
