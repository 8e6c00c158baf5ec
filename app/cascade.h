#pragma once

#include "blade/section_shape.h"
#include "commands.h"

namespace fairloft::app {

/// Throws Error for options that describe no row of blades.
Cascade cascade_of(const BladeChoices& choices, Unit unit);

}  // namespace fairloft::app
