#pragma once

#include <optional>
#include <span>

#include "geometry/surface.h"
#include "slicing/levels.h"
#include "slicing/mesh_cut.h"

namespace fairloft {

/// Where the faces of a CAD model meet, each other or themselves.
class FaceBorders {
 public:
  /// A point of a cut at which it passes from one face to the next.
  struct Joint {
    size_t point = 0;
    /// The angle between the faces there.
    double fold = 0;
  };

  FaceBorders(std::span<const MeshedFace> faces, const Levels& levels);

  /// In their order along a cut through the faces' triangles. Faces count as meeting across a `gap`. Nothing
  /// if they are so many that they are only the facets of a surface.
  [[nodiscard]] std::optional<std::vector<Joint>> joints_of(const MeshCutter::Cut& cut, double level,
                                                            double gap) const;
  /// Whether the knots of any face allow it a crease of its own.
  [[nodiscard]] bool may_fold_within() const { return may_fold_within_; }

 private:
  /// A side that only one triangle of its face has.
  struct Side {
    size_t face = 0;
    std::array<Point3, 2> ends{};
    std::array<Point2, 2> places{};
    std::array<double, 2> levels{};
    /// Square to it, into the face.
    Point3 inward{};
  };

  std::vector<SurfacePatches> surfaces_;
  std::vector<Side> sides_;
  bool may_fold_within_ = false;
};

/// The joints at which faces meet in a crease, or a straight one ends, which a curve through both would bend.
/// Faces that are meant to be tangent may miss that by degrees, so a slight fold must show in the `sharp`
/// edges too.
std::vector<size_t> corners_among(const std::vector<FaceBorders::Joint>& joints, const MeshCutter::Cut& cut,
                                  const std::vector<size_t>& sharp, double flatness);

}  // namespace fairloft
