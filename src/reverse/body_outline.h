#pragma once

#include "reverse/meridian_map.h"

namespace fairloft {

/// The section of a hub or a cover, with the outside on its left.
struct BodyOutline {
  /// The smooth stretch that carries the blades, in steps of about a cell.
  std::vector<Point2> wall;
  /// The corners from its end round to its start.
  std::vector<Point2> rest;
  /// Whether the blades stand on the rest too.
  bool has_other_roots = false;
};

/// Whatever does not go all round, such as a key slot, is left out. The flats of a nut become a cylinder.
BodyOutline outline_of(const MeridianMap& map, const MeridianMap::Solid& solid,
                       std::span<const PolarPoint> points);

}  // namespace fairloft
