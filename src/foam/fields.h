#pragma once

#include "foam/poly_mesh.h"

namespace fairloft {

/// Reads the folder of one iteration. Throws Error if a field is missing or not finite.
FlowState read_state(const std::filesystem::path& folder, const FlowGrid& grid, const PolyMesh& mesh);

/// Changes the outlet's mean pressure there.
void set_outlet_pressure(const std::filesystem::path& folder, double pressure);

}  // namespace fairloft
