#pragma once

#include <string_view>

#include "geometry/mesh.h"

namespace fairloft {

bool is_ply(std::string_view bytes);
bool is_stl(std::string_view bytes);

/// Each reads the text and the binary form, and throws Error. Polygons are split into triangles.
Mesh read_ply(std::string_view bytes);
Mesh read_stl(std::string_view bytes);

}  // namespace fairloft
