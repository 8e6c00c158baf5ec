#include "surface/net/fair_net.h"

#include <fmt/core.h>

#include "curve/extrema.h"
#include "curve/fit/fair_stretch.h"
#include "geometry/polygon.h"
#include "geometry/trace.h"
#include "solver/parallel.h"
#include "solver/progress.h"
#include "surface/net/edge_rows.h"
#include "surface/net/net_step.h"
#include "surface/net/skinning.h"

namespace fairloft {
namespace {

/// Of the sections' planes, each pointing the way that the span goes. None unless all have one.
std::vector<Point3> plane_normals(const Frame& frame, const std::vector<Section>& sections) {
  std::vector<Point3> normals(sections.size());
  std::vector<size_t> known;
  for (size_t j = 0; j < sections.size(); ++j) {
    const auto is_line = [](const FairedPiece<Point3>& piece) { return piece.spline.basis.degree() == 1; };
    if (frame.is_collapsed(j) || (sections[j].pieces().size() == 1 && is_line(sections[j].pieces().front())))
      continue;
    const std::optional<Plane>& plane = sections[j].plane();
    // The plane of an open section may lie along the span.
    if (!plane || std::abs(dot(plane->normal(), frame.poses[j].normal)) < 0.1) return {};
    normals[j] = (dot(plane->normal(), frame.poses[j].normal) < 0 ? -1.0 : 1.0) * plane->normal();
    known.push_back(j);
  }
  for (size_t j = 0; j < sections.size() && !known.empty(); ++j) {
    if (norm(normals[j]) > 0) continue;
    normals[j] = normals[*std::lower_bound(known.begin(), known.end() - 1, j)];
    const std::vector<Point3> points = frame.contours[j].positions();
    if (std::abs(dot(points.back() - points.front(), normals[j])) > 1e-6 * extent(points)) return {};
  }
  return known.empty() ? std::vector<Point3>{} : normals;
}

/// Shares out the poles of a section among the strips, in proportion to what they take unbounded.
void limit_poles(std::vector<Strip>& strips, const NetOptions& options) {
  int poles = 0;
  int fixed = 0;
  int spans = 0;
  for (const Strip& strip : strips) {
    // Each face has poles beyond its spans, and each border may part a span.
    const int faces = count_of(strip.borders()) - 1;
    const bool is_line = strip.basis().degree() == 1;
    fixed += is_line ? 2 * faces : (kMaxDegree + 1) * faces - 1;
    spans += is_line ? 0 : strip.basis().span_count();
    poles += is_line ? 0 : (strip.is_loop() ? 2 * kBand : 1);
  }
  if (fixed + poles > options.most_poles)
    throw Error(fmt::format("these sections need {} control points at least, not {}", fixed + poles,
                            options.most_poles));
  for (Strip& strip : strips) {
    if (strip.basis().degree() == 1) continue;
    const int least = strip.is_loop() ? 2 * kBand : 1;
    strip.lay_ribs(options.tolerance,
                   least + (options.most_poles - fixed - poles) * strip.basis().span_count() / spans);
  }
}

/// A plane section is to be met within its plane, where the way is longer than across a leaning surface.
std::vector<Gap> misses_of(const Net& net, const std::vector<Point3>& normals, double tolerance) {
  std::vector<Gap> gaps = gaps_of(net);
  // With a row for each section, the line at its station can be the section itself.
  const bool is_own_line = net.rows.size() >= net.stations.size();
  for (size_t i = 0; i < gaps.size() && !normals.empty(); ++i) {
    Gap& gap = gaps[i];
    gap.distance =
        std::max(gap.distance, norm(is_own_line ? gap.offset : cross(gap.offset, normals[gap.section])));
  }
  std::erase_if(gaps, [&](const Gap& gap) { return gap.distance <= tolerance; });
  return gaps;
}

double worst_of(const std::vector<Gap>& gaps) {
  return gaps.empty() ? 0 : std::ranges::max(gaps, {}, &Gap::distance).distance;
}

PoleRows blended(PoleRows from, const PoleRows& to, double share) {
  for (size_t row = 0; row < from.size(); ++row) {
    for (size_t i = 0; i < from[row].size(); ++i) from[row][i] += share * (to[row][i] - from[row][i]);
  }
  return from;
}

/// Steps on one net, and on the points that it misses.
class Fairing {
 public:
  Fairing(Net laid, const Frame& frame, const std::vector<Point3>& normals, double tolerance, double allowed)
      : laid_(std::move(laid)),
        net_(laid_),
        frame_(frame),
        normals_(normals),
        tolerance_(tolerance),
        allowed_(allowed) {
    keep_off_wall(laid_);
    keep_off_wall(net_);
    misses_ = misses_of(net_, normals_, allowed_);
  }

  [[nodiscard]] const Net& net() const { return net_; }
  [[nodiscard]] const std::vector<Gap>& misses() const { return misses_; }

  /// Steps toward the points. What a step does not shrink, the knots cannot reach.
  void settle(NetAim aim = NetAim::kSettle) {
    constexpr int kMostSteps = 6;
    for (int step = 0; step < kMostSteps && !misses_.empty(); ++step) {
      const double before = worst_of(misses_) - allowed_;
      take(aim);
      if (worst_of(misses_) - allowed_ > 0.3 * before) break;
    }
  }

  /// A net that met the points still does afterwards.
  void fair() {
    constexpr int kSteps = 3;
    constexpr double kFarOff = 3;
    const double limit = std::max(allowed_, worst_of(misses_));
    const PoleRows settled = net_.rows;
    PoleRows safe = settled;
    for (int step = 0; step < kSteps; ++step) {
      if (normals_.empty() && step + 1 == kSteps) take(NetAim::kSlide);
      take(NetAim::kFair);
      if (misses_.empty()) safe = net_.rows;
      // Without a tolerance, there is no room for what a step's linear model leaves out.
      if (tolerance_ < allowed_ && worst_of(misses_) > kFarOff * limit) return set_rows(safe);
    }
    if (worst_of(misses_) > limit) settle(NetAim::kMend);
    // The settled net lies well within the tolerance, so a little of the way back makes up for a near miss.
    const PoleRows faired = net_.rows;
    for (const double share : {0.01, 0.03, 0.1, 0.25, 0.5}) {
      if (worst_of(misses_) <= limit) return;
      set_rows(blended(faired, settled, share));
    }
    if (worst_of(misses_) > limit) set_rows(safe);
  }

 private:
  void keep_off_wall(Net& net) const {
    if (!is_open_half(frame_)) return;
    const Plane& wall = *frame_.wall;
    for (std::vector<Point3>& row : net.rows) {
      for (Point3& pole : row) {
        if (wall.height(pole) < -allowed_) pole += -wall.height(pole) * wall.normal();
      }
    }
  }

  void set_rows(PoleRows rows) {
    net_.rows = std::move(rows);
    misses_ = misses_of(net_, normals_, allowed_);
  }

  void take(NetAim aim) {
    report_progress(fmt::format("Fairing a surface of {} by {} control points, step {}", net_.columns.count,
                                net_.rows.size(), ++steps_));
    step_net(net_, laid_, frame_, normals_, tolerance_, aim, misses_);
    keep_off_wall(net_);
    misses_ = misses_of(net_, normals_, allowed_);
  }

  Net laid_;
  Net net_;
  const Frame& frame_;
  const std::vector<Point3>& normals_;
  double tolerance_;
  double allowed_;
  std::vector<Gap> misses_;
  int steps_ = 0;
};

/// Along the span where there is room for knots, else across. Returns whether there are any more.
bool refine(Skinning& skinning, std::vector<Strip>& strips, const std::vector<Gap>& misses) {
  std::vector<int> has_refined(strips.front().ribs().size(), -1);
  std::vector<std::vector<double>> places(strips.size());
  for (const Gap& miss : misses) {
    // The ribs are what the surface's ends are made of.
    const bool is_end = miss.section == 0 || miss.section + 1 == has_refined.size();
    const Spline3& rib = strips[miss.strip].ribs()[miss.section];
    const bool rib_misses =
        norm(rib.at(project(rib, miss.mark.position, miss.mark.u)) - miss.mark.position) > miss.distance;
    int& refined = has_refined[miss.section];
    if (refined < 0 && !is_end && !rib_misses) refined = skinning.refine_at(miss.section) ? 1 : 0;
    if (refined <= 0 || rib_misses) places[miss.strip].push_back(miss.mark.u);
  }
  bool has_any = std::ranges::count(has_refined, 1) > 0;
  for (size_t strip = 0; strip < strips.size(); ++strip)
    has_any = (!places[strip].empty() && strips[strip].refine(places[strip])) || has_any;
  return has_any;
}

/// On the lines at the stations, strip by strip.
int extrema_of(const Net& net, const Frame& frame, const std::vector<Point3>& normals) {
  constexpr int kStationsInSpan = 8;
  int count = 0;
  for (size_t j = 0; j < net.stations.size(); ++j) {
    for (size_t strip = 0; strip < net.strips->size() && !frame.is_collapsed(j); ++strip) {
      const std::vector<Station> line = trace(net.across(strip, net.stations[j]), kStationsInSpan);
      count += count_extrema(curvatures_of(line, normals.empty() ? Point3{} : normals[j]),
                             1 / frame.poses[j].length, net.basis_u(strip).periodic());
    }
  }
  return count;
}

}  // namespace

Net FairedNet::partly(double share) const {
  Net blend = net;
  blend.rows = blended(unfaired, net.rows, share);
  return blend;
}

FairedNet fair_net(const Frame& frame, const std::vector<Section>& sections, std::vector<Strip>& strips,
                   const NetOptions& options) {
  constexpr int kMostRounds = 8;
  constexpr int kMostOwnRows = 32;
  double size = 0;
  for (const Contour& contour : frame.contours) size = std::max(size, extent(contour.positions()));
  const double allowed = std::max(options.tolerance, kNegligible * size);
  const double tolerance = std::max(options.tolerance, 0.2 * allowed);
  for (Strip& strip : strips) strip.lay_ribs(tolerance, kAnySpans);
  if (options.most_poles > 0) limit_poles(strips, {tolerance, options.most_poles});
  const std::vector<Point3> normals = plane_normals(frame, sections);
  Skinning skinning(frame, strips, normals, tolerance);
  const auto fit = [&]() -> FairedNet {
    for (int round = 1;; ++round) {
      Fairing fairing(skinning.lay(), frame, normals, tolerance, allowed);
      fairing.settle();
      if (!fairing.misses().empty() && round < kMostRounds && refine(skinning, strips, fairing.misses()))
        continue;
      PoleRows unfaired = fairing.net().rows;
      fairing.fair();
      return {fairing.net(), std::move(unfaired)};
    }
  };
  FairedNet light = fit();
  // Few rows that only just reach all sections leave no tolerance for fairing them.
  int alone = 0;
  for (const Section& section : sections) alone += section.curvature_extrema();
  if (light.net.rows.size() > sections.size() || count_of(sections) > kMostOwnRows ||
      extrema_of(light.net, frame, normals) <= 2 * (alone + count_of(sections)))
    return light;
  skinning.refine_everywhere();
  return fit();
}

}  // namespace fairloft
