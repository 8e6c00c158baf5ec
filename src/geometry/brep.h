#pragma once

#include <optional>
#include <variant>

#include "geometry/axis.h"

namespace fairloft {

/// Trimmed faces that meet along edges which are known beforehand, so that no Boolean operation has to find
/// them. Two faces share an edge by giving the same curve.
struct Brep {
  /// An arc about the axis. Its parameter is the angle.
  struct Ring {
    Point2 meridional;
    double from = 0;
    double to = 0;
  };
  /// The side of a face that has shrunk to this point.
  using Pole = Point3;
  using Edge = std::variant<Spline3, Ring, Pole>;

  struct Side {
    Edge edge;
    /// The face's parameters along it, by the edge's own parameter.
    Spline2 places;
  };
  /// In their order, each in either direction.
  using Loop = std::vector<Side>;

  /// A meridional curve turned about the axis. Its parameters are the angle and the curve's own.
  using Revolved = Spline2;
  /// Its parameters are the angle and the height.
  struct Cylinder {
    double radius = 0;
  };
  /// Across the axis. Its places only tell which way a loop runs.
  struct Disc {
    double height = 0;
  };

  struct Face {
    std::variant<BSplineSurface, Revolved, Cylinder, Disc> surface;
    /// The outer one first.
    std::vector<Loop> loops;
  };

  Axis axis;
  std::vector<Face> faces{};
  /// Whether du x dv of the first face points outward. The others follow from it.
  bool first_faces_outward = true;
  bool closed = true;

  /// Adds copies of the faces, turned about the axis.
  void add_turned(const std::vector<Face>& more, double angle);
  [[nodiscard]] Side turned(Side side, double angle, bool is_on_revolved) const;
};

/// The places from one to another at an even pace, as the parameter runs from `from` to `to`.
Spline2 straight_places(double from, double to, Point2 first, Point2 last);

/// An arc as the side of a face of revolution whose second parameter is `v` there.
Brep::Side side_along(const Brep::Ring& ring, double v);

}  // namespace fairloft
