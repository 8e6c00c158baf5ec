#pragma once

#include <functional>

#include "curve/fit/nodes.h"
#include "geometry/interval.h"
#include "surface/fit/freedoms.h"

namespace fairloft {

// Each price is far above the one before it, so the program gives up a lesser wish before a greater.
inline constexpr double kWavePrice = 1e3;
inline constexpr double kPointPrice = 3e8;
inline constexpr double kBoundPrice = 3e9;
/// What a distance of one leeway counts as at those prices.
inline constexpr double kLeewayUnit = 1e-2;

/// A line of constant u or v on the net, and what it costs. It sees only the moves toward its normal.
class NetLine {
 public:
  /// Adds the terms of one of its poles' moves along a direction.
  using Terms = std::function<void(std::vector<ProgramLine::Term>&, int, Point3)>;

  /// Its normal is square to it and to `beside`, a direction in the surface on the same knots. That of a
  /// `sideways` line lies in the surface instead.
  NetLine(Spline3 curve, const Spline3& beside, bool is_sideways, const Terms& terms);

  [[nodiscard]] const Spline3& curve() const { return curve_; }
  [[nodiscard]] Point3 normal(double t) const;
  /// From a point to the line at `t`, toward the normal.
  [[nodiscard]] Row offset(Point3 point, double t) const;
  /// By how much the tangent at `t` has turned toward the normal from a direction.
  [[nodiscard]] Row turn(Point3 direction, double t) const;
  /// Keeps each leg that is shorter than `reach` from turning more than a linear model can follow.
  void limit_turns(double reach);
  /// Ties it to another line on its knots as a strip of spring steel would be. At each place, `stiffness` is
  /// the weight of the squared distance, and `gap` the parameter over which a dent spreads.
  void add_spring(const Spline3& other, const std::function<double(double)>& stiffness,
                  const std::function<double(double)>& gap);
  /// The normal curvature from knot to knot of `range`. `length` is that of the whole line of the loft.
  [[nodiscard]] fitting::Nodes<Row> curvature(Interval range, double length) const;

  ProgramLine program;

 private:
  [[nodiscard]] Point3 normal_in(int span, double t, Point3 velocity) const;

  Spline3 curve_;
  std::vector<SpanCurve<Point3>> spans_;
  std::vector<SpanCurve<Point3>> besides_;
  bool is_sideways_;
  std::vector<Point3> directions_;
};

}  // namespace fairloft
