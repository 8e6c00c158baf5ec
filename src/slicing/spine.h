#pragma once

#include <memory>

#include "geometry/neighbours.h"
#include "geometry/plane.h"
#include "slicing/skin.h"

namespace fairloft {

/// The centre line of a bent duct, with the planes square to it. It runs on straight beyond its ends.
class Spine {
 public:
  /// The parameter is about the length along it.
  explicit Spine(Spline3 line);
  Spine(const Spine&) = delete;
  Spine& operator=(const Spine&) = delete;
  Spine(Spine&&) = delete;
  Spine& operator=(Spine&&) = delete;
  ~Spine() = default;

  /// As for Levels.
  [[nodiscard]] Point3 flat(Point3 point) const;
  [[nodiscard]] Point3 lifted(Point3 place) const;
  /// The greatest angle between its direction at the start and anywhere else.
  [[nodiscard]] double bend() const;
  /// That between its two ends.
  [[nodiscard]] double net_bend() const {
    return angle_apart(line_.jet(0).first, line_.jet(line_.basis.end()).first);
  }

 private:
  [[nodiscard]] Plane plane_at(double t) const;

  Spline3 line_;
  std::vector<double> parameters_;
  std::vector<Point3> stations_;
  /// Square to the line at each station, without twist.
  std::vector<Point3> sideways_;
  Neighbours nearest_;
};

/// The line whose planes fan out from one through `start` to one through `end`.
std::shared_ptr<const Spine> fan_between(Point3 start, Point3 first_normal, Point3 end, Point3 last_normal);

/// Follows the wall both ways from its cut by a plane. Null if that leads nowhere.
std::shared_ptr<const Spine> trace_spine(const Skin& skin, const Plane& start);

}  // namespace fairloft
