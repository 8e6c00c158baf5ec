#pragma once

#include <memory>

#include "slicing/source.h"

namespace fairloft {

/// Cuts the triangles. Of a hollow part it gives the outer wall. If there are `faces`, the points are moved
/// onto them. The mesh and the levels must outlive it.
std::unique_ptr<SectionSource> mesh_source(const Mesh& mesh, const Levels& levels,
                                           const std::vector<MeshedFace>* faces);

}  // namespace fairloft
