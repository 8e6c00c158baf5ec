#include "surface/frame/creases.h"

#include <fmt/core.h>

#include <set>

#include "curve/sharpness.h"
#include "geometry/polygon.h"
#include "surface/frame/matching.h"
#include "surface/frame/reading.h"

namespace fairloft {
namespace {

/// A vertex of a section.
using Site = std::pair<int, int>;

/// An open section of a few points that turn steeply is also judged as the polygon that its chord would
/// close.
std::vector<double> section_sharpness(const Contour& contour, double tolerance) {
  constexpr int kMostVertices = 8;
  constexpr double kSteep = 50 * kDegree;
  const std::vector<Point3> at = contour.positions();
  std::vector<double> scores = sharpness_of(at, contour.closed, tolerance);
  if (contour.closed || count_of(at) > kMostVertices || norm(at.back() - at.front()) <= tolerance)
    return scores;
  double steepest = 0;
  for (size_t i = 1; i + 1 < at.size(); ++i)
    steepest = std::max(steepest, angle_apart(at[i] - at[i - 1], at[i + 1] - at[i]));
  if (steepest <= kSteep) return scores;
  const std::vector<double> shut = sharpness_of(at, true, tolerance);
  for (size_t i = 1; i + 1 < at.size(); ++i) scores[i] = std::max(scores[i], shut[i]);
  return scores;
}

class CornerPool {
 public:
  CornerPool(const Frame& frame, const LoftOptions& options) : girths_(frame), scores_(girths_.all.size()) {
    for (size_t j = 1; j < girths_.all.size(); ++j) back_.emplace_back(girths_.all[j], girths_.all[j - 1]);
    for (size_t j = 0; j < scores_.size(); ++j) {
      if (frame.is_collapsed(j) || !has_free_corners(options, frame.sources[j])) continue;
      scores_[j] = section_sharpness(frame.contours[j], options.point_tolerance);
      // A face may end for another reason, as a tangent flat does.
      for (const int corner : frame.contours[j].corners)
        scores_[j][corner] = std::max(scores_[j][corner], 1.0);
    }
  }

  /// A chain of like vertices is a crease if a third of them are corners alone. They weigh by their turns,
  /// so that a keel may fade.
  [[nodiscard]] std::vector<std::vector<int>> corners() const {
    std::vector<std::vector<int>> result(girths_.all.size());
    std::set<Site> seen;
    for (int j = 0; j < count_of(result); ++j) {
      if (!is_free(j)) result[j] = girths_.all[j].contour().corners;
      for (int corner = 0; corner < count_of(scores_[j]); ++corner) {
        if (scores_[j][corner] < 1 || seen.contains({j, corner})) continue;
        const std::vector<Site> chain = chain_through({j, corner});
        double balance = 0;
        for (const auto& [k, i] : chain) balance += girths_.all[k].turn(i) * (scores_[k][i] >= 1 ? 2 : -1);
        seen.insert(chain.begin(), chain.end());
        for (const auto& [k, i] : chain) {
          if (balance >= 0) result[k].push_back(i);
        }
      }
    }
    return result;
  }

 private:
  [[nodiscard]] bool is_free(int j) const { return j >= 0 && j < count_of(scores_) && !scores_[j].empty(); }

  /// The like vertex of the next section, if it hints at a corner.
  [[nodiscard]] std::optional<Site> next_site(Site from, int way) const {
    constexpr double kFarthest = 0.05;
    const int j = from.first + way;
    if (!is_free(j)) return std::nullopt;
    const Match& match = way > 0 ? girths_.matches[from.first] : back_[j];
    const Girth& girth = girths_.all[j];
    const auto score = [&](int i) { return scores_[j][wrap(i, girth.count())]; };
    int best = from.second + match.offset.value_or(0);
    if (!match.offset) {
      const double place = match(girths_.all[from.first].place(from.second));
      const auto gap = [&](int i) { return std::abs(std::remainder(girth.place(i) - place, 1.0)); };
      const int side = girth.side_at(place);
      const int nearest = best = gap(side) < gap(side + 1) ? side : side + 1;
      for (const int i : {nearest - 1, nearest + 1}) {
        if (gap(i) < kFarthest && score(best) < 1 && score(i) > score(best)) best = i;
      }
      if (gap(best) > kFarthest) return std::nullopt;
    }
    return score(best) >= kFaintSharpness ? std::optional(Site{j, wrap(best, girth.count())}) : std::nullopt;
  }

  [[nodiscard]] std::vector<Site> chain_through(Site start) const {
    std::vector<Site> chain{start};
    for (const int way : {-1, 1}) {
      for (std::optional<Site> site = next_site(start, way); site; site = next_site(*site, way))
        chain.push_back(*site);
    }
    return chain;
  }

  Girths girths_;
  /// Of each vertex; empty for a section whose corners are not to be found.
  std::vector<std::vector<double>> scores_;
  /// From each section but the first to the one before.
  std::vector<Match> back_;
};

/// Whether six vertices from `first` on lie about on a conic: four of them are then seen from the other two
/// in the same cross ratio.
bool lie_on_conic(const Girth& girth, int first) {
  const auto cross_ratio = [&](int eye) {
    const auto area = [&](int a, int b) {
      const Point3 from = girth.vertex(first + eye);
      return norm(cross(girth.vertex(first + a) - from, girth.vertex(first + b) - from));
    };
    return area(1, 2) * area(3, 4) / (area(2, 3) * area(4, 1));
  };
  return std::abs(std::log(cross_ratio(0) / cross_ratio(5))) < 0.15;
}

/// Whether the smooth piece of these vertices might as well be a polygon, which would be far from it.
bool is_undecided(const Girth& girth, int first, int count) {
  constexpr double kSteep = 30 * kDegree;
  constexpr double kFar = 0.012;
  const bool is_loop = girth.contour().is_smooth_loop();
  if (count > (is_loop ? 10 : 7)) return false;
  std::vector<double> bends;
  double steepest = 0;
  double bulge = 0;
  for (int i = first + (is_loop ? 0 : 1); i < first + count - (is_loop ? 0 : 1); ++i) {
    bends.push_back(circle_curvature(girth.vertex(i - 1), girth.vertex(i), girth.vertex(i + 1)));
    steepest = std::max(steepest, girth.turn(i));
    bulge = std::max(bulge, girth.bulge(i));
  }
  if (steepest < kSteep || bulge < kFar * extent(girth.contour().positions())) return false;
  if (is_loop && count < 7) return true;
  if (count < 6) return count == 3 || std::ranges::min(bends) < 0.7 * std::ranges::max(bends);
  for (int i = first; i + (is_loop ? 1 : 6) <= first + count; ++i) {
    if (!lie_on_conic(girth, i)) return true;
  }
  return false;
}

}  // namespace

void pool_corners(Frame& frame, const LoftOptions& options) {
  const std::vector<std::vector<int>> corners = CornerPool(frame, options).corners();
  for (size_t j = 0; j < corners.size(); ++j) {
    if (corners[j] != frame.contours[j].corners)
      set_corners(frame.contours[j], frame.sections[j], corners[j], options.point_tolerance);
  }
}

void doubt_sparse_sections(Frame& frame, const LoftOptions& options) {
  std::vector<size_t> sparse;
  size_t whole = 0;
  for (size_t j = 0; j < frame.contours.size(); ++j) {
    if (frame.is_collapsed(j)) continue;
    ++whole;
    const Girth girth(frame.contours[j], frame.poses[j]);
    const auto is_open_to_doubt = [&](const std::vector<int>& piece) {
      return is_undecided(girth, piece.front(), count_of(piece));
    };
    if (has_free_corners(options, frame.sources[j]) &&
        std::ranges::any_of(frame.contours[j].pieces(), is_open_to_doubt))
      sparse.push_back(frame.sources[j]);
  }
  if (2 * sparse.size() <= whole) return;
  frame.doubts.push_back(
      fmt::format("the points of {} are too few to tell a curve from a polygon, and were joined by a curve; "
                  "decide it with --corners all, none or I,J",
                  name_points(sparse, "section")));
}

}  // namespace fairloft
