#pragma once

#include "commands.h"
#include "report/curve_document.h"

namespace fairloft::app {

/// The closure, corners and conditions that the options ask for. Throws Error.
FairOptions fair_options(const ShapeOptions& shape, const CurveOptions& options, const Document& document);

/// Gives the document an entry for each section of its file, and calls `work` on it. Names the lines in any
/// Error.
void for_each_section(CurveDocument& document, const std::function<void(CurveEntry&)>& work);

}  // namespace fairloft::app
