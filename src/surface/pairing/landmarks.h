#pragma once

#include <vector>

#include "geometry/trace.h"
#include "surface/frame/orientation.h"
#include "surface/pairing/section.h"

namespace fairloft {

/// A corner, or the middle of a round edge.
struct Landmark {
  double place = 0;
  bool corner = false;
  /// How far it might as well lie to either side.
  double room = 0;
  /// The angle by which a corner turns.
  double turn = 0;
};

/// What a faired section offers for pairing. Places are shares of its length, from the start of its first
/// piece.
struct Landmarks {
  static constexpr int kSamples = 256;

  Pose pose;
  /// Rising. The ends of an open section are not among them.
  std::vector<Landmark> marks;
  /// Rising: the middles of the corners of a polygon whose corners are all rounded. Else none.
  std::vector<Landmark> bends;
  /// Points at even steps of length.
  std::vector<Point3> samples;
  /// With places for lengths.
  std::vector<Station> stations;

  /// The position and the tangent at a place in any lap.
  [[nodiscard]] Station at(double place) const;
};

Landmarks find_landmarks(const Section& section, const Pose& pose, bool closed);

/// For each of the rising `expected` marks, the index of its partner among the rising `found` ones, or -1.
std::vector<int> align(const std::vector<Landmark>& expected, const std::vector<Landmark>& found);

}  // namespace fairloft
