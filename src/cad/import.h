#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "fairloft/loft.h"
#include "geometry/mesh.h"

namespace fairloft {

/// The faces of a STEP or IGES file, in millimetres.
struct CadFile {
  /// "STEP" or "IGES".
  std::string format;
  /// The unit that the file names, in lower case.
  std::string unit;
  std::vector<MeshedFace> faces{};
  /// How far a face that was no plain B-spline lies from the one that stands for it.
  double conversion_error = 0;
};

/// The triangles stray from the faces by about `share` of the shape's extent. Throws Error.
CadFile read_cad_file(const std::filesystem::path& path, double share);

/// The two caps of a solid, in the same way.
std::vector<MeshedFace> meshed_caps(const Loft& loft, double share);

}  // namespace fairloft
