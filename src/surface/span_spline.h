#pragma once

#include <array>
#include <vector>

#include "geometry/spline.h"
#include "solver/band_matrix.h"

namespace fairloft {

/// Interpolates one point of each section along the span: the C2 quintic whose third derivative is least.
/// Tension on an interval adds its second derivative to the cost, which draws it toward its chord.
///
/// The rule is linear and the same for every column of poles. So between two sections the surface is a blend
/// of whole sections, and has no ripple along u that they do not have.
class SpanSpline {
 public:
  using Bezier = std::array<Point3, kMaxOrder>;

  /// A tension of 0 is none; at about 10 the two costs weigh the same.
  /// The knots leave room for the curve to be level at the `held` stations; with `holds`, it is.
  SpanSpline(std::vector<double> stations, const std::vector<double>& tensions, const std::vector<bool>& held,
             bool holds);

  [[nodiscard]] int degree() const { return stations_.size() > 2 ? kMaxDegree : 1; }
  [[nodiscard]] const std::vector<double>& knots() const { return knots_; }
  /// The curve through `column`, interval by interval.
  [[nodiscard]] std::vector<Bezier> intervals(const std::vector<Point3>& column) const;
  /// The same curve's poles on knots().
  [[nodiscard]] std::vector<Point3> poles(const std::vector<Point3>& column) const;

 private:
  void add_interval(size_t index, double tension);

  std::vector<double> stations_;
  std::vector<bool> level_;
  std::vector<double> knots_;
  /// The unknowns are the first and the second derivative at each station.
  BandMatrix matrix_;
  /// How each interval's rise loads its four unknowns.
  std::vector<std::array<double, 4>> loads_;
};

/// How far the curve reaches along a direction, times its length.
double highest(const SpanSpline::Bezier& curve, Point3 direction);

/// The blossom of a quintic: with all five shares alike, its point at that share.
Point3 blossom(SpanSpline::Bezier bezier, const std::array<double, kMaxDegree>& shares);

}  // namespace fairloft
