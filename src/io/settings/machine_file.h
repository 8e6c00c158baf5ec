#pragma once

#include "io/point_file.h"
#include "io/text/files.h"
#include "machine/spec.h"

namespace fairloft {

struct MachineFile {
  MachineSpec spec;
  /// The machine file and those that it names, each with its unit.
  std::vector<PointFile> sources{};
  bool states_unit = false;
  bool states_tolerance = false;
  /// Of the blades' points, in millimetres.
  double rounding = 0;
};

/// Reads a TOML machine file, a TurboGrid .inf or a .geomTurbo. `unit` overrides what they say. Throws Error.
MachineFile read_machine_file(const std::filesystem::path& path, std::optional<Unit> unit = {},
                              double scale = 1);

/// A TOML machine file at the path, and the files of points beside it that it names.
FileSet machine_files(const MachineSpec& spec, const std::filesystem::path& path);

/// Which edges of a blade are cut off square, and not round.
struct CutOffEdges {
  bool leading = false;
  bool trailing = false;
};

/// The same for TurboGrid, from closed sections and the edges of each blade.
FileSet turbogrid_files(const MachineSpec& spec, const std::vector<CutOffEdges>& edges,
                        const std::filesystem::path& path);

}  // namespace fairloft
