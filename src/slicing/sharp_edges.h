#pragma once

#include <map>
#include <optional>
#include <span>

#include "slicing/mesh_cut.h"

namespace fairloft {

/// About how far the points of a cut lie from the surface that the triangles stand for: by the sag of its
/// sides, or by the dents that noise and the diagonals of twisted facets make. Corners count for neither.
double facet_error(const std::vector<Point3>& cut, std::span<const size_t> corners = {});

/// The creases of a mesh, which must outlive this. One cut alone cannot tell a slight chine from a coarse
/// facet, but edges join into lines along the span, and each line is judged once, by all the cuts through it.
class SharpEdges {
 public:
  /// `probes` are cuts without diagonals, from all along the span.
  SharpEdges(const Mesh& mesh, std::span<const MeshCutter::Cut> probes);

  /// The rising indices of the points at which a cut crosses a sharp edge.
  [[nodiscard]] std::vector<size_t> corners_of(const MeshCutter::Cut& cut) const;

 private:
  /// How far a cut turns at one of its points, and whether that makes a corner.
  struct Vote {
    size_t point = 0;
    double turn = 0;
    bool is_corner = false;
  };
  /// The turns at an edge that were taken for corners, and all of them.
  struct Tally {
    double sharp = 0;
    double all = 0;
    int cuts = 0;
  };

  [[nodiscard]] std::vector<Vote> votes_of(const MeshCutter::Cut& cut) const;
  /// The angle between the two triangles at an edge; nothing unless there are two.
  [[nodiscard]] std::optional<double> fold_at(MeshEdge edge) const;
  /// The edges that go on from the second point of this one, with a like direction and a like fold.
  void follow(MeshEdge edge, std::vector<MeshEdge>& line);

  const Mesh& mesh_;
  /// The triangles at point i are those from `starts_[i]` to `starts_[i + 1]` in `fans_`.
  std::vector<std::uint32_t> starts_;
  std::vector<std::uint32_t> fans_;
  /// Whether it is sharp, for each edge of a line in which any probe saw a corner.
  std::map<MeshEdge, bool> verdicts_;
};

}  // namespace fairloft
