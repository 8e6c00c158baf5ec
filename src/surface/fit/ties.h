#pragma once

#include "surface/fit/net.h"

namespace fairloft {

/// Where some planes meet.
class Flat {
 public:
  /// One that is about parallel to the others adds nothing.
  void add(const Plane& plane);
  void add(const Flat& other);
  [[nodiscard]] bool is_everywhere() const { return count_ == 0; }
  [[nodiscard]] Point3 nearest(Point3 point) const;
  /// The part of a direction that stays in it.
  [[nodiscard]] Point3 along(Point3 direction) const;

 private:
  void add(Point3 normal, double level);

  int count_ = 0;
  /// At right angles to each other.
  std::array<Point3, 3> normals_{};
  std::array<double, 3> levels_{};
};

/// The equations that the shape sets for the poles of one free row. They hold by construction: the net starts
/// on them, and has no freedom to leave them.
struct RowTies {
  /// For each column, the one whose pole it coincides with: where a face has narrowed to nothing, another.
  std::vector<int> leaders;
  /// Pairs of a column on the mirror and its neighbour, whose poles lie square to the mirror.
  std::vector<std::pair<int, int>> keels;
  /// For each leader: the mirror, plane faces, and the tangent plane at a pole.
  std::vector<Flat> flats;
};

std::vector<RowTies> ties_of(const Description& shape, const Net& net);

/// The normal of the sections' planes at `v`; zero if they have none.
Point3 sheet_at(const Description& shape, const Net& net, double v);

/// Where a narrow face is, the direction across it and the least width that a row of its poles should have
/// there.
struct Base {
  Point3 way;
  double least = 0;
  /// Square to that within the section. The face is also wide along the sum and the difference, so it cannot
  /// swing round. Zero if the sections themselves turn it.
  Point3 lean{};
};

std::optional<Base> base_at(const Description& shape, size_t strip, int interval);

/// Moves each pole the least that meets its ties, and if `with_bounds` that keeps it above the shape's bounds
/// and keeps bases from turning over.
void hold_ties(const Description& shape, Net& net, bool with_bounds);

}  // namespace fairloft
