#pragma once

#include "slicing/skin.h"

namespace fairloft {

/// Whether the skin is that of blades that repeat round an axis. A shaft or a tube of any section is not.
bool is_whole_wheel(const Skin& skin);

}  // namespace fairloft
