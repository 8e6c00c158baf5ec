#pragma once

#include <filesystem>

#include "fairloft/curve.h"
#include "fairloft/loft.h"

namespace fairloft {

/// Writes the geometry, taken to be in millimetres, in the format that the path's extension names.
/// The file is replaced whole or not at all. Throws Error.
void save(const FairCurve& curve, const std::filesystem::path& path);
void save(const Loft& loft, const std::filesystem::path& path);

}  // namespace fairloft
