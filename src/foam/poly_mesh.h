#pragma once

#include <string>

#include "io/text/files.h"
#include "machine/flow/state.h"

namespace fairloft {

/// A file of OpenFOAM with its header. `path` counts from the case's folder.
FileSet::value_type foam_file(const std::string& path, const std::string& kind, const std::string& body);

/// A grid as OpenFOAM's lists of faces.
class PolyMesh {
 public:
  explicit PolyMesh(const FlowProblem& problem);

  [[nodiscard]] FileSet files() const;
  /// For each cell that is not at the inlet, the index of its low face across i.
  [[nodiscard]] const std::vector<int>& upstream_faces() const { return upstream_faces_; }

 private:
  struct Face {
    std::array<int, 4> corners;
    int owner;
  };

  struct Patch {
    std::string name;
    std::string kind;
    std::vector<Face> faces{};
  };

  void add_faces(FlowGrid::Cell cell);

  const FlowProblem& problem_;
  std::vector<Face> inner_;
  std::vector<int> neighbours_;
  std::vector<Patch> patches_;
  std::vector<int> upstream_faces_;
};

}  // namespace fairloft
