#pragma once

#include "commands.h"

namespace fairloft::app {

/// The closure, corners and conditions that the options ask for. Throws Error.
FairOptions fair_options(const ShapeOptions& shape, const CurveOptions& options, const Document& document);

}  // namespace fairloft::app
