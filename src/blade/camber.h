#pragma once

#include "blade/outline.h"

namespace fairloft {

/// The centres of the circles that touch both sides of a section, continued straight to its two edges.
struct Camber {
  /// In the outline's chart, from edge to edge.
  std::vector<Point2> line;
  /// Of the circle at each point; 0 at the edges.
  std::vector<double> radii;
  /// The outline's vertices nearest to the first and the last point.
  std::array<int, 2> edges{};

  void reverse();
};

Camber camber_of(const Outline& outline);

/// How far the ray runs until it meets the outline; 0 if it never does.
double reach_to(const Outline& outline, Point2 start, Point2 direction);

}  // namespace fairloft
