#pragma once

#include <memory>

#include "meridional/flowpath.h"

namespace fairloft {

enum class SliceBy { kPlane, kCylinder, kSpan, kSpine };

class Spine;

/// A stack of cutting surfaces, as coordinates: x and y lie in a surface, and z is its level. That is a
/// height, a radius, a span fraction or a length along a spine.
class Levels {
 public:
  /// `near` is a point of the blade.
  Levels(SliceBy by, Axis axis, Point3 near, const Flowpath* flowpath = nullptr);
  /// Planes across this direction.
  explicit Levels(Point3 normal) : Levels(SliceBy::kPlane, Axis(normal), {}) {}
  /// Planes square to a bent line.
  explicit Levels(std::shared_ptr<const Spine> spine);

  [[nodiscard]] SliceBy by() const { return by_; }
  [[nodiscard]] Point3 direction() const { return axis_.direction(); }
  [[nodiscard]] Point3 flat(Point3 point) const;
  [[nodiscard]] Point3 lifted(Point3 place) const;
  /// About how far apart two surfaces are whose levels differ by 1.
  [[nodiscard]] double spacing() const { return spacing_; }

 private:
  SliceBy by_;
  Axis axis_;
  Plane plane_;
  const Flowpath* flowpath_ = nullptr;
  std::shared_ptr<const Spine> spine_;
  double angle_ = 0;
  double radius_ = 0;
  double spacing_ = 1;
};

}  // namespace fairloft
