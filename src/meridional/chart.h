#pragma once

#include <optional>
#include <span>

#include "geometry/graph.h"
#include "geometry/plane.h"
#include "meridional/meridian_fit.h"

namespace fairloft {

/// A map that keeps angles, between the plane and the surface that a section lies on or near: a plane, or a
/// surface of revolution about X, Y or Z. In its chart a section is a plane curve.
class Chart {
 public:
  explicit Chart(const Plane& plane = {}) : plane_(plane) {}

  /// The surface of revolution that the points lie on, if there is one; else the plane that they face.
  static Chart for_points(std::span<const Point3> points, bool closed, double tolerance);

  /// The places of points that follow each other along a curve, which may wind round the axis.
  [[nodiscard]] std::vector<Point2> flat(std::span<const Point3> points) const;
  /// The same, but seen across the meridian's chord instead of along its normals, which is quicker.
  [[nodiscard]] std::vector<Point2> roughly_flat(std::span<const Point3> points) const;
  [[nodiscard]] Point3 lifted(Point2 place) const;
  [[nodiscard]] Point3 normal(Point2 place) const;
  /// Of a surface of revolution.
  [[nodiscard]] std::optional<Point3> axis() const {
    return meridian_ ? std::optional(plane_.normal()) : std::nullopt;
  }
  /// Length on the surface for each length in the chart.
  [[nodiscard]] double scale(Point2 place) const {
    return meridian_ ? meridian_->at(place.x).y / radius_ : 1;
  }
  [[nodiscard]] double height(Point3 point, Point2 place) const {
    return dot(point - lifted(place), normal(place));
  }

 private:
  /// Nothing if the meridian comes near the axis, for the section's `size`.
  static std::optional<Chart> round_meridian(const MeridianFit& fit, double size, double tolerance);
  [[nodiscard]] double greatest_height(std::span<const Point3> points) const;

  /// The chart itself, or the plane through the origin whose normal is the axis.
  Plane plane_;
  /// Height along the axis and radius, by the chart's x. Its y is the angle times `radius_`.
  std::optional<Spline2> meridian_;
  double radius_ = 1;
  /// From the distance along `chord_` to the chart's x, roughly.
  Graph x_by_reach_;
  Point2 chord_;
};

}  // namespace fairloft
