#pragma once

#include "stack/planform.h"

namespace fairloft {

/// A section of unit chord as pairs of points above each other. All have the same stations, which lie closer
/// at the edges, so that they can be blended pair by pair.
struct Foil {
  static constexpr int kSides = 400;

  /// For each station from the nose on, the middle of its pair, and the way from there to the upper point.
  std::vector<Point2> middles = std::vector<Point2>(kSides + 1);
  std::vector<Point2> halves = std::vector<Point2>(kSides + 1);
  /// 1 if the trailing edge is round, 0 if it is sharp or blunt, and between in a blend.
  double roundness = 0;
  /// The indices of any other corners.
  std::vector<int> corners{};
  /// How far it may pass from the points that it was given by.
  double tolerance = 0;

  /// From -kSides at the upper end of the trailing edge, over 0 at the nose, to kSides.
  [[nodiscard]] Point2 at(int index) const {
    return middles[std::abs(index)] + (index < 0 ? 1 : -1) * halves[std::abs(index)];
  }
  [[nodiscard]] double thickness() const;
  /// The greatest height of the middles above the chord, with its sign.
  [[nodiscard]] double camber() const;
  /// The thickness of the trailing edge.
  [[nodiscard]] double base() const { return 2 * norm(halves.back()); }

  void add(double weight, const Foil& other);
  void set_thickness(double thickness);
  /// A symmetric section gets a parabolic mean line.
  void set_camber(double camber);
  /// By a wedge along the whole chord, which adds no wave. The greatest thickness stays.
  void set_base(double base);
};

/// Given points are faired within their rounding or their scatter. Throws Error.
Foil foil_of(const Airfoil& airfoil);

/// What is asked of trailing edges.
struct EdgeThickness {
  /// In millimetres, or as a share of the chord. 0 makes the edge sharp.
  double value = 0;
  bool is_share = false;

  /// Returns whether the section is thick enough for it. If not, its edge is as thick as it can be.
  bool apply(Foil& foil, double chord) const;
};

/// The points of a plane section, which start and end at its trailing edge, with that edge changed. Throws
/// Error.
std::vector<Point3> with_edge(const std::vector<Point3>& points, double tolerance, EdgeThickness edge);

}  // namespace fairloft
