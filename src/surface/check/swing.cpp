#include "surface/check/swing.h"

#include "curve/sharpness.h"
#include "geometry/polygon.h"
#include "surface/frame/matching.h"

namespace fairloft {
namespace {

/// A swing of this share of a section's extent needs no explaining.
constexpr double kFreeSwing = 0.03;

/// How far a line may leave the chord from section j to the next: two and a half times as far as an arc would
/// if the turns at both ends agree, and less if only one calls for it.
double explained_swing(const Frame& frame, const SampleGrid& grid, int column, int j) {
  const auto at = [&](int section) { return grid.at(column, grid.station_rows[section]); };
  const Point3 chord = at(j + 1) - at(j);
  std::vector<double> leads;
  for (const auto& [end, beyond] : {std::pair(j, j - 1), std::pair(j + 1, j + 2)}) {
    if (beyond < 0 || beyond >= count_of(grid.station_rows)) {
      if (frame.ends.at(beyond < 0 ? 0 : 1) == Frame::End::kRound) return HUGE_VAL;
    } else if (frame.joints[end] != Frame::Joint::kKink) {
      const Point3 next = (end - beyond) * (at(end) - at(beyond));
      const double share =
          frame.joints[end] == Frame::Joint::kTangent ? 1 : norm(chord) / (norm(chord) + norm(next));
      leads.push_back(share * norm(turn_between(chord, next)));
    }
  }
  return leads.empty() ? 0
                       : norm(chord) / 4 * (1.75 * std::ranges::min(leads) + 0.75 * std::ranges::max(leads));
}

}  // namespace

std::optional<Swing> swing_along_span(const Frame& frame, const SampleGrid& grid, double tolerance) {
  std::optional<Swing> widest;
  for (int j = 0; j + 1 < count_of(grid.station_rows); ++j) {
    const int first = grid.station_rows[j];
    const int last = grid.station_rows[j + 1];
    const double free = tolerance + kFreeSwing * std::max(extent(grid.row(first)), extent(grid.row(last)));
    for (int row = first + 1; row < last; ++row) {
      for (int i = 0; i < grid.columns(); ++i) {
        const Point3 from = grid.at(i, first);
        const Point3 to = grid.at(i, last);
        const Point3 offset = grid.at(i, row) - mix(from, to, share_on_segment(grid.at(i, row), from, to));
        if (norm(offset) <= free) continue;
        // A line may slide within the surface.
        const Point3 along =
            unit(grid.at(std::min(i + 1, grid.columns() - 1), row) - grid.at(std::max(i - 1, 0), row));
        const double distance = norm(cross(offset, along));
        if (distance > free + explained_swing(frame, grid, i, j) && (!widest || distance > widest->distance))
          widest = {static_cast<size_t>(j), distance};
      }
    }
  }
  return widest;
}

std::optional<std::pair<Swing, int>> swing_in_section(const Frame& frame, const SampleGrid& grid,
                                                      double tolerance) {
  std::optional<std::pair<Swing, int>> widest;
  double largest = 0;
  for (const int row : grid.station_rows) largest = std::max(largest, extent(grid.row(row)));
  for (size_t j = 0; j < frame.contours.size(); ++j) {
    if (frame.is_collapsed(j)) continue;
    const Girth girth(frame.contours[j], frame.poses[j]);
    const std::span<const Point3> row = grid.row(grid.station_rows[j]);
    const double free = tolerance + kFreeSwing * std::max(extent(row), largest / 2);
    const int sides = girth.count() - (frame.closed ? 0 : 1);
    int side = 0;
    for (const Point3 point : row) {
      const auto distance = [&](int i) {
        return distance_to_segment(point, girth.vertex(i), girth.vertex(i + 1));
      };
      // The search goes on from the last point's side, so a whole row costs one lap.
      int nearest = side;
      for (int k = 1; k < sides && distance(nearest) > free; ++k) {
        if (distance((side + k) % sides) < distance(nearest)) nearest = (side + k) % sides;
      }
      side = nearest;
      if (distance(side) > free && distance(side) > free + 2.5 * girth.bulge(side) &&
          (!widest || distance(side) > widest->first.distance))
        widest = {{j, distance(side)}, side};
    }
  }
  return widest;
}

}  // namespace fairloft
