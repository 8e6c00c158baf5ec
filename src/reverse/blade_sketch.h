#pragma once

#include "geometry/graph.h"
#include "reverse/blade_net.h"
#include "reverse/blade_points.h"

namespace fairloft {

/// A blade's rough camber line and thickness at several spans, from which its fit starts.
class BladeSketch {
 public:
  /// Throws Error if the points are too few.
  BladeSketch(const BladeSpace& space, const std::vector<BladePoint>& points);

  /// With poles that lie closer at the edges.
  [[nodiscard]] BladeNet net(BluntEdges blunt) const;
  /// The usual thickness at a share of the chord.
  [[nodiscard]] double thickness(double share) const;
  /// Amid the chord, just under the tip.
  [[nodiscard]] double tip_thickness() const { return levels_[levels_.size() - 2].thickness(0.5); }
  /// Whether the first edge leads in an axial machine: the much thicker one, or else the one that lies more
  /// across the axis, as in a fan or a compressor.
  [[nodiscard]] bool first_edge_leads() const;

 private:
  /// In a chart that keeps angles, in which even a radial blade is a graph over its chord.
  struct Level {
    double span = 0;
    /// From the chart's x to the place along the hub.
    Graph alongs{};
    Point2 start{};
    Point2 chord{};
    /// By the share of the chord: the camber as x and half the thickness as y, in chords.
    Spline2 shape{};
    /// The shares at which each side starts and ends.
    std::array<Interval, 2> sides{};
    /// Of the chart's unit.
    double length = 0;

    [[nodiscard]] Point2 place(double share, double thicknesses) const;
    [[nodiscard]] double thickness(double share) const { return 2 * shape.at(share).y * length; }
  };

  static std::optional<Level> level_at(const BladeSpace& space, const std::vector<BladePoint>& points,
                                       double span);
  [[nodiscard]] std::vector<Point2> stations_from(size_t edge, bool is_blunt) const;

  std::vector<Level> levels_;
};

}  // namespace fairloft
