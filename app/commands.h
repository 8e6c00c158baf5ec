#pragma once

#include "options.h"

namespace fairloft::app {

struct CurveOptions {
  std::string pins;
  std::vector<std::string> tangents;
  std::vector<std::string> curvatures;
  std::string out_dir;
  std::string format = "step";
  std::string form;
  bool through_points = false;
  std::optional<int> levels;
  std::optional<int> digits;
  std::optional<double> feed;
  std::string gcode_units = "mm";
  std::string plane;
};

struct LoftChoices {
  bool surface_only = false;
  std::vector<std::string> guides;
};

/// Each throws Error for bad usage or input.
ExitStatus run_analyze(const CommonOptions& common, const ShapeOptions& shape, const CurveOptions& options);
ExitStatus run_curve(const CommonOptions& common, const ShapeOptions& shape, const CurveOptions& options);
ExitStatus run_loft(const CommonOptions& common, const ShapeOptions& shape, const LoftChoices& choices);

}  // namespace fairloft::app
