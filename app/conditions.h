#pragma once

#include "commands.h"
#include "report/curve/curve_document.h"

namespace fairloft::app {

/// The closure, corners and conditions that the options ask for. Throws Error.
FairOptions fair_options(const ShapeOptions& shape, const CurveOptions& options, const Document& document);

/// Reads a file of curves. A drawn line is its two ends.
Document read_curves(const std::string& path, const CommonOptions& common);

/// Those options for one section: what they leave open is as its drawing has it, if it has one.
FairOptions options_for(const PointSet& section, const ShapeOptions& shape, FairOptions options);

/// Strikes from the result's corners the breaks at which the drawing is tangent.
void forget_joints(CurveEntry& entry, const ShapeOptions& shape);

/// Gives the document an entry for each section of its file, and calls `work` on it. Names the lines in any
/// Error.
void for_each_section(CurveDocument& document, const std::function<void(CurveEntry&)>& work);

}  // namespace fairloft::app
