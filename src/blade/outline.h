#pragma once

#include <vector>

#include "fairloft/loft.h"
#include "meridional/chart.h"

namespace fairloft {

/// How the points of a blade's section are joined.
struct JoinOptions {
  double point_tolerance = 0;
  bool find_corners = false;
};

/// The fair closed curve through the points as a loft would take it: clamped pieces from corner to corner.
/// Throws Error.
std::vector<Spline3> join_section(std::span<const Point3> points, const JoinOptions& options,
                                  const std::optional<std::vector<size_t>>& known_corners = {});

/// Points along it, dense enough to measure by. The last repeats the first.
std::vector<Point3> dense_loop(const std::vector<Spline3>& pieces);

/// A closed section in the chart of the surface that it lies on.
struct Outline {
  /// From a dense loop.
  explicit Outline(const std::vector<Point3>& loop);
  /// The same chart for another loop near the first.
  Outline(const Chart& own_chart, const std::vector<Point3>& loop);

  [[nodiscard]] Point2 point(int i) const { return points[wrap(i, count_of(points))]; }
  [[nodiscard]] Point2 tangent(int i) const;
  [[nodiscard]] int vertex_nearest(Point2 place) const;
  /// In space, and in the chart's surface.
  [[nodiscard]] Point3 outward(int i) const;

  Chart chart;
  /// Counter-clockwise, without repeating the first.
  std::vector<Point2> points;
};

}  // namespace fairloft
