#pragma once

#include "slicing/skin.h"

namespace fairloft {

/// Points that cover a surface, however unevenly.
struct Scan {
  std::vector<Point3> points{};
  /// How far each one's nearest few lie; only their ratios mean anything.
  std::vector<double> reaches{};
};

/// Without the points that stand alone: those far sparser than their neighbours, and sparse ones that form no
/// surface.
Scan without_strays(const std::vector<Point3>& points);

/// The number of sizeable pieces that lie well apart.
size_t count_parts(const Skin& skin);

}  // namespace fairloft
