#include "surface/check/check.h"

#include <fmt/core.h>

#include "geometry/polygon.h"
#include "geometry/surface.h"
#include "surface/check/crossing.h"
#include "surface/check/swing.h"

namespace fairloft {
namespace {

class LoftCheck {
 public:
  LoftCheck(const Frame& frame, const LoftOptions& options, Loft& loft)
      : frame_(frame), options_(options), loft_(loft), grid_(loft), tolerance_(options.point_tolerance) {
    for (const int row : grid_.station_rows) size_ = std::max(size_, extent(grid_.row(row)));
  }

  void run() {
    if (const auto rows = find_collision()) {
      loft_.self_intersects = true;
      const size_t first = grid_.interval_of(rows->first);
      const size_t second = grid_.interval_of(rows->second);
      loft_.notes.push_back(fmt::format(
          "the surface runs into itself {}{}; check their order and their points, or add a section",
          between(first), second > first + 1 ? ", and " + between(second) : ""));
      return;
    }
    // A guide may lead the surface anywhere.
    if (options_.guides.empty()) check_swing();
    if (options_.guides.empty() && frame_.closed) check_thickness();
    for (const Plane& bound : frame_.bounds) check_bound(bound);
    if (loft_.solid) check_ends();
  }

 private:
  [[nodiscard]] size_t number(size_t j) const { return frame_.sources[j] + 1; }
  [[nodiscard]] std::string between(size_t j) const {
    return fmt::format("between sections {} and {}", number(j), number(j + 1));
  }

  [[nodiscard]] std::optional<std::pair<int, int>> find_collision() const {
    for (int row = 1; row + 1 < count_of(grid_.vs); ++row) {
      if (doubles_back_at(row)) return std::pair(row, row);
    }
    for (size_t j = 0; frame_.closed && j + 1 < frame_.contours.size(); ++j) {
      if (interlock(j)) return std::pair(grid_.station_rows[j], grid_.station_rows[j]);
    }
    return find_crossing(loft_, grid_, 1e-6 * size_);
  }

  /// Sheets that lie on each other do not cross. At a kink, only a full reversal is a fault.
  [[nodiscard]] bool doubles_back_at(int row) const {
    const size_t j = grid_.interval_of(row);
    const double most =
        grid_.station_rows[j] == row && frame_.joints[j] == Frame::Joint::kKink ? 0.9999 : 0.95;
    for (int i = 0; i < grid_.columns(); ++i) {
      const Point3 before = grid_.at(i, row) - grid_.at(i, row - 1);
      const Point3 after = grid_.at(i, row + 1) - grid_.at(i, row);
      if (dot(before, after) < 0 && std::min(norm(before), norm(after)) > 1e-4 * size_ &&
          dot(unit(before), unit(after)) < -most)
        return true;
    }
    return false;
  }

  /// Whether two plane sections pass through each other, as in too tight a bend.
  [[nodiscard]] bool interlock(size_t j) const {
    const double margin = 2 * tolerance_ + 1e-6 * size_;
    const auto straddles = [&](size_t section, size_t other) {
      const Pose& pose = frame_.poses[other];
      const auto height = [&](Point3 point) { return dot(point - pose.centre, pose.normal); };
      const auto [low, high] = std::ranges::minmax(frame_.sections[section], {}, height);
      return height(low) < -margin && height(high) > margin && frame_.lie_in_one_plane(other, other, margin);
    };
    return !frame_.is_collapsed(j) && !frame_.is_collapsed(j + 1) && straddles(j, j + 1) &&
           straddles(j + 1, j);
  }

  void check_swing() {
    if (const auto swing = swing_along_span(frame_, grid_, tolerance_)) {
      loft_.doubts.push_back(fmt::format(
          "{} the surface swings {:.4g} mm from the straight way, more than their neighbours explain; add a "
          "section there, or decide it with --kinks or --span straight",
          between(swing->section), swing->distance));
    }
    if (const auto found = swing_in_section(frame_, grid_, tolerance_)) {
      const auto& [swing, side] = *found;
      loft_.doubts.push_back(fmt::format(
          "section {} swings {:.4g} mm from its points beside point {}, more than they explain; add a point "
          "there, or decide it with --corners",
          number(swing.section), swing.distance, frame_.contours[swing.section].vertices[side].source + 1));
    }
  }

  void check_thickness() {
    constexpr double kLeastShare = 0.6;
    const auto area = [&](int row) { return norm(area_vector(grid_.row(row))); };
    for (size_t j = 0; j + 1 < grid_.station_rows.size(); ++j) {
      const int first = grid_.station_rows[j];
      const int last = grid_.station_rows[j + 1];
      const double share = area((first + last) / 2) / std::min(area(first), area(last));
      if (!(share < kLeastShare) || frame_.is_collapsed(j) || frame_.is_collapsed(j + 1)) continue;
      loft_.doubts.push_back(
          fmt::format("{} the surface narrows to {:.0f}% of the lesser one's area; add a section there, or "
                      "use --span straight",
                      between(j), 100 * share));
      return;
    }
  }

  /// A side of the points' box on which they have a flat or a level edge, or the plane that halves stand on.
  void check_bound(const Plane& bound) {
    if (options_.round_tip || (frame_.mirror && norm(cross(bound.normal(), frame_.mirror->normal())) < 1e-9 &&
                               std::abs(bound.height(frame_.mirror->origin)) <= frame_.same))
      return;
    const auto lowest =
        std::ranges::min_element(grid_.points, {}, [&](Point3 point) { return bound.height(point); });
    if (-bound.height(*lowest) <= tolerance_ + 1e-4 * size_) return;
    const int row = static_cast<int>(lowest - grid_.points.begin()) / grid_.columns();
    loft_.doubts.push_back(
        fmt::format("{} the surface passes {:.4g} mm through a plane that its points only touch; add a "
                    "section there, or decide it with --kinks",
                    between(grid_.interval_of(row)), -bound.height(*lowest)));
  }

  void check_ends() {
    const size_t last = frame_.contours.size() - 1;
    const Pose& first = frame_.poses.front();
    const Pose& end = frame_.poses.back();
    const double reach = std::min(first.length, end.length) / (2 * kPi);
    if (last > 1 && norm(first.centre - end.centre) < reach / 100 && dot(first.normal, end.normal) > 0.99 &&
        frame_.lie_in_one_plane(0, last, tolerance_ + 1e-6 * size_)) {
      loft_.doubts.emplace_back(
          "the first and last sections meet, so their caps lie on each other; use --surface, or loft the "
          "ring in "
          "two halves");
    }
  }

  const Frame& frame_;
  const LoftOptions& options_;
  Loft& loft_;
  SampleGrid grid_;
  double tolerance_;
  /// The extent of the largest section.
  double size_ = 0;
};

}  // namespace

void check_loft(const Frame& frame, const LoftOptions& options, Loft& loft) {
  LoftCheck(frame, options, loft).run();
}

}  // namespace fairloft
