#pragma once

#include <optional>
#include <string>
#include <vector>

#include "fairloft/loft.h"
#include "io/point_file.h"

namespace fairloft {

/// A file of points, with the unit and the scale that were applied to it.
struct Input {
  /// Its points and its rounding are scaled, and in millimetres.
  PointFile file;
  Unit unit;
  /// "file", "option" or "default".
  std::string unit_source;
  double scale = 1;
};

/// What any result says about its making. Lengths are in millimetres.
struct Document {
  std::string name;
  std::vector<Input> inputs{};
  double point_tolerance = 0;
  bool is_default_point_tolerance = false;
  /// How far what stands for the geometry, such as a polyline, may lie from it, if the user said.
  std::optional<double> given_tolerance{};

  [[nodiscard]] double tolerance() const { return given_tolerance.value_or(1e-3); }
  /// The unit of point files.
  [[nodiscard]] Unit unit() const { return inputs.empty() ? Unit{} : inputs.front().unit; }
};

struct CurveDocument : Document {
  struct Entry {
    PointSet given;
    FairCurve curve;
  };

  std::vector<Entry> entries{};
};

struct LoftDocument : Document {
  std::vector<PointSet> sections{};
  Loft loft{};
};

}  // namespace fairloft
