#include "slicing/levels.h"

#include "fairloft/error.h"
#include "slicing/spine.h"

namespace fairloft {

Levels::Levels(SliceBy by, Axis axis, Point3 near, const Flowpath* flowpath)
    : by_(by),
      axis_(axis),
      plane_(plane_with_normal({}, axis.direction())),
      flowpath_(flowpath),
      angle_(axis.angle(near)),
      radius_(axis.meridional(near).y) {
  if (by != SliceBy::kSpan) return;
  if (flowpath == nullptr) throw Error("span fractions need the hub and the shroud; give --hub and --shroud");
  spacing_ = flowpath->height(flowpath->place_of(axis.meridional(near)).x);
}

Levels::Levels(std::shared_ptr<const Spine> spine) : by_(SliceBy::kSpine), spine_(std::move(spine)) {}

Point3 Levels::flat(Point3 point) const {
  if (spine_) return spine_->flat(point);
  if (by_ == SliceBy::kPlane) return {plane_.flat(point).x, plane_.flat(point).y, plane_.height(point)};
  const Point2 meridional = axis_.meridional(point);
  const Point2 place = by_ == SliceBy::kSpan ? flowpath_->place_of(meridional) : meridional;
  return {place.x, radius_ * axis_.angle(point, angle_), place.y};
}

Point3 Levels::lifted(Point3 place) const {
  if (spine_) return spine_->lifted(place);
  if (by_ == SliceBy::kPlane) return plane_.lifted(Point2{place.x, place.y}) + place.z * plane_.normal();
  const Point2 meridional{place.x, place.z};
  return axis_.point(by_ == SliceBy::kSpan ? flowpath_->at(meridional) : meridional, place.y / radius_);
}

}  // namespace fairloft
