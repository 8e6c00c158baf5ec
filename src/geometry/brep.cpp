#include "geometry/brep.h"

namespace fairloft {

Brep::Side Brep::turned(Side side, double angle, bool is_on_revolved) const {
  const Motion turn = axis.turn(angle);
  if (auto* curve = std::get_if<Spline3>(&side.edge)) {
    for (Point3& pole : curve->poles) pole = turn(pole);
  } else if (auto* ring = std::get_if<Ring>(&side.edge)) {
    *ring = {ring->meridional, ring->from + angle, ring->to + angle};
    side.places = straight_places(ring->from, ring->to, side.places.poles.front(), side.places.poles.back());
  } else {
    side.edge = turn(std::get<Pole>(side.edge));
  }
  for (Point2& place : side.places.poles) place.x += is_on_revolved ? angle : 0;
  return side;
}

void Brep::add_turned(const std::vector<Face>& more, double angle) {
  const Motion turn = axis.turn(angle);
  for (Face face : more) {
    auto* surface = std::get_if<BSplineSurface>(&face.surface);
    for (size_t j = 0; surface != nullptr && j < surface->poles.size(); ++j) {
      for (Point3& pole : surface->poles[j]) pole = turn(pole);
    }
    for (Loop& loop : face.loops) {
      for (Side& side : loop) side = turned(side, angle, surface == nullptr);
    }
    faces.push_back(std::move(face));
  }
}

Spline2 straight_places(double from, double to, Point2 first, Point2 last) {
  return {Basis::on_breaks({from, to}, false, 1), {first, last}};
}

Brep::Side side_along(const Brep::Ring& ring, double v) {
  return {ring, straight_places(ring.from, ring.to, {ring.from, v}, {ring.to, v})};
}

}  // namespace fairloft
