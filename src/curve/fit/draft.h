#pragma once

#include "curve/stretch.h"
#include "geometry/graph.h"
#include "geometry/interval.h"
#include "geometry/plane.h"

namespace fairloft::fitting {

/// A curve being faired: a quintic spline with simple knots, and what is tied to its parameter.
template <class Point>
struct Draft : BasicFit<Point> {
  /// The length over which curvature may be expected to change: small at a nose, large on a flank.
  Graph feature_size{};
  double length = 0;
  /// From each target to the curve.
  std::vector<double> distances{};
  /// Whether a space curve is nowhere so nearly straight that its torsion means nothing.
  bool has_principal_normal = false;
  /// From knot to knot. Round a loop, one may end before it starts.
  std::vector<Interval> straights{};
  /// A plane that a space curve runs along, which then stands in for the principal normal. Seen on it,
  /// curvature has a sign, so the curve cannot wave from side to side at no cost in extrema.
  std::optional<Plane> face{};

  [[nodiscard]] const Basis& basis() const { return this->spline.basis; }
  [[nodiscard]] double period() const { return basis().periodic() ? basis().range() : 0; }
  [[nodiscard]] double span_length(int index) const;

  [[nodiscard]] bool is_straight_at(double t) const;

  /// Projects the targets anew.
  void update_feet(const BasicStretch<Point>& stretch);
  /// Takes the length and the feature size from the curve as it is now.
  void update_sizes();
  /// Halves the spans. The curve and its parameter stay as they are.
  void split(std::vector<int> spans);
};

/// The share of the feet that lie in a unit of the parameter, from place to place.
Graph crowding_of(std::vector<double> feet, double period);

/// The feature size that goes with a curvature.
double feature_size_for(double curvature, double length);

/// Whether a curve that passes as `jet` says meets the target in position, tangent and curvature.
template <class Point>
bool meets(const BasicTarget<Point>& target, const Jet<Point>& jet, double length);

template <class Point>
std::vector<int> missed_targets(const Draft<Point>& draft, const BasicStretch<Point>& stretch);

}  // namespace fairloft::fitting
