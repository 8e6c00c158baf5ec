#pragma once

#include <optional>

#include "geometry/motion.h"
#include "geometry/plane.h"
#include "measure/body.h"

namespace fairloft {

/// The turns that may take a body nearly onto itself. The body must outlive this.
class Symmetry {
 public:
  /// With `normal`, only turns about that direction.
  Symmetry(const Body& body, std::optional<Point3> normal);

  /// Those worth a fit, for a few points that lie mostly on the body or `allowance` off it: the half turns
  /// about its axes, and round an axis like a wheel's each angle at which the points come near it again.
  [[nodiscard]] std::vector<Motion> turns_for(std::span<const Point3> points, double allowance) const;

 private:
  const Body& body_;
  bool may_flip_;
  Point3 centre_;
  std::vector<Point3> axes_;
  std::vector<Point3> wheel_axes_;
};

}  // namespace fairloft
