#pragma once

#include "geometry/brep.h"
#include "machine/wall.h"

namespace fairloft {

/// The solid of revolution behind a wall: a hub, or the cover of a closed wheel.
class RevolvedBody {
 public:
  /// `outline` runs from one point of the wall round the body to another, either way. The wall's face lies
  /// between those two, and grows to hold `bladed`; the outline's face beside it then moves along. Gentle
  /// bends of the outline are faired within `tolerance`. Throws Error if the section crosses itself.
  RevolvedBody(Wall wall, std::vector<Point2> outline, Interval bladed, double tolerance);

  /// Of the wall's parameter.
  [[nodiscard]] Interval range() const { return range_; }
  /// A dense polyline for each smooth piece, the wall first. Each has the outside on its left.
  [[nodiscard]] std::vector<std::vector<Point2>> lines() const;
  /// The closed section, from the start of the wall round to there.
  [[nodiscard]] std::vector<Point2> profile() const;
  [[nodiscard]] double volume() const;

  /// One pitch of the wall, from the seam on. `seam` gives the angle as x, by the wall's parameter.
  [[nodiscard]] Brep::Face wall_face(const Brep& solid, const Spline2& seam, int count) const;
  /// All other faces, for a wall of `count` such pitches.
  void add_outline_faces(Brep& solid, const Spline2& seam, int count) const;

 private:
  Wall wall_;
  Interval range_;
  /// From the end of the wall round to its start.
  std::vector<Spline2> pieces_;
};

}  // namespace fairloft
