#pragma once

#include "curve/design/design_curves.h"
#include "io/point_file.h"

namespace fairloft {

/// A curve of a design file, in the file's unit.
struct Design {
  std::string name;
  Spline2 curve{};
  /// Of a cubic.
  std::optional<FreeCubic> cubic{};
  double z = 0;
  /// If it is a camber line with a thickness.
  std::vector<Point2> section{};
  size_t line = 0;
};

struct DesignFile {
  /// With the points of each curve, or of its section if it has one.
  PointFile points;
  std::vector<Design> designs{};
};

/// Throws Error.
DesignFile read_design_file(const std::filesystem::path& path);

}  // namespace fairloft
