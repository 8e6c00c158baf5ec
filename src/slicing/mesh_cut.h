#pragma once

#include "geometry/mesh.h"
#include "slicing/levels.h"

namespace fairloft {

/// The indices of its two points.
using MeshEdge = std::pair<std::uint32_t, std::uint32_t>;

/// Cuts a mesh, which must outlive this, at any level.
class MeshCutter {
 public:
  struct Cut {
    /// A closed one repeats its first.
    std::vector<Point3> points;
    /// That on which each point lies.
    std::vector<MeshEdge> edges;
    bool closed = false;
  };

  MeshCutter(const Mesh& mesh, const Levels& levels);

  /// The separate lines of some size, the longest first. Seams and small holes in the mesh are bridged.
  /// `without_diagonals` leaves out the crossings of the edges that only split facets of four sides, and lie
  /// off the surface that those stand for.
  [[nodiscard]] std::vector<Cut> at(double level, bool without_diagonals = false) const;
  [[nodiscard]] const std::vector<double>& heights() const { return heights_; }

 private:
  [[nodiscard]] Point3 crossing(std::uint32_t below, std::uint32_t above, double level) const;

  const Mesh& mesh_;
  const Levels& levels_;
  std::vector<double> heights_;
};

}  // namespace fairloft
