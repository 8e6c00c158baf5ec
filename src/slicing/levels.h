#pragma once

#include "surface/flowpath.h"

namespace fairloft {

enum class SliceBy { kPlane, kCylinder, kSpan };

/// A stack of cutting surfaces, as coordinates: x and y lie in a surface, and z is its level. That is a
/// height, a radius or a span fraction.
class Levels {
 public:
  /// `near` is a point of the blade.
  Levels(SliceBy by, Axis axis, Point3 near, const Flowpath* flowpath = nullptr);

  [[nodiscard]] Point3 flat(Point3 point) const;
  [[nodiscard]] Point3 lifted(Point3 place) const;
  /// About how far apart two surfaces are whose levels differ by 1.
  [[nodiscard]] double spacing() const { return spacing_; }

 private:
  SliceBy by_;
  Axis axis_;
  Plane plane_;
  const Flowpath* flowpath_;
  double angle_;
  double radius_;
  double spacing_ = 1;
};

}  // namespace fairloft
