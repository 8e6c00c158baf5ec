#pragma once

#include <span>
#include <string>
#include <vector>

#include "fairloft/curve.h"
#include "geometry/vector.h"

namespace fairloft {

/// A distance below this share of the points' extent is not reported as one.
inline constexpr double kNegligible = 1e-9;

/// The given points as they are understood: repeats merged, closure and corners decided.
struct Contour {
  struct Vertex {
    Point3 position;
    /// The index of the first given point that it stands for.
    size_t source = 0;
    double tolerance = 0;
    std::optional<Point3> tangent{};
    std::optional<double> curvature{};
  };

  /// A closed contour does not repeat its first vertex.
  std::vector<Vertex> vertices;
  /// For each given point, its vertex.
  std::vector<int> vertex_of;
  bool closed = false;
  /// Rising indices of vertices.
  std::vector<int> corners;
  std::vector<std::string> notes;

  [[nodiscard]] std::vector<Point3> positions() const;
  [[nodiscard]] bool is_smooth_loop() const { return closed && corners.empty(); }
  /// The vertices of each smooth piece, corners at both its ends included.
  [[nodiscard]] std::vector<std::vector<int>> pieces() const;
};

/// Throws Error if the points or the options are bad.
Contour read_contour(std::span<const Point3> points, const FairOptions& options);

/// The same contour run the other way.
Contour reversed(Contour contour);

/// "point 3", "points 3 and 7" or "points 1, 2, 3, 4, 5 and 20 more", for indices from 0.
std::string name_points(const std::vector<size_t>& indices, const std::string& noun = "point");

}  // namespace fairloft
