#pragma once

#include <optional>
#include <vector>

#include "geometry/spline.h"

namespace fairloft {

/// A Bezier curve whose coordinates, counted from an origin, are each multiplied by a polynomial of degree 6.
/// That is 1 and level at both ends, so the ends and their tangents stay.
struct WeightedBezier {
  std::vector<Point2> poles;
  /// The polynomials' values at 1/4, 1/2 and 3/4.
  std::array<Point2, 3> weights{{{1, 1}, {1, 1}, {1, 1}}};
  Point2 origin{};

  [[nodiscard]] Point2 at(double t) const;
  /// Within 1e-9 of its size, and with its parameter and its end tangents.
  [[nodiscard]] Spline2 spline() const;
};

/// The cubic that leaves `start` with the derivative alpha (apex - start), and reaches `end` with beta (end -
/// apex).
struct FreeCubic {
  Point2 start;
  Point2 apex;
  Point2 end;
  double alpha = 0;
  double beta = 0;

  [[nodiscard]] Spline2 spline() const;
  /// The cubics with these three points that pass through `point` at an angle to the x axis; those that do
  /// not run backward at an end come first, and among them the nearest to a parabola.
  [[nodiscard]] std::vector<FreeCubic> through(Point2 point, double angle) const;
};

/// Thickness along a camber line, with a round leading edge.
struct ThicknessLaw {
  /// Of the NACA four-digit law, as a share of the chord. Else the table holds.
  std::optional<double> naca{};
  /// Rising shares of the camber line's length from 0 to 1, each with its thickness. A thickness at an end is
  /// that of a round edge.
  std::vector<Point2> table{};
};

/// Points round the section, from the trailing edge over the left side. Throws Error.
std::vector<Point2> section_round(const Spline2& camber, const ThicknessLaw& law);

}  // namespace fairloft
