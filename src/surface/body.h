#pragma once

#include <optional>

#include "fairloft/loft.h"
#include "geometry/surface.h"
#include "geometry/triangle_tree.h"

namespace fairloft {

/// The surface of a part, for measuring points against. Triangles find the neighbourhood, and the exact
/// faces, where there are any, give the distance.
class Body {
 public:
  struct Foot {
    Point3 position;
    /// Outward.
    Point3 normal;
    /// Positive outside.
    double deviation = 0;
    /// How far the point lies beyond an open border; the deviation leaves that out.
    double overshoot = 0;
    std::uint32_t triangle = 0;
  };

  /// Each face is turned outward, whichever way it comes. One without poles is its triangles alone.
  explicit Body(const std::vector<MeshedFace>& faces);

  [[nodiscard]] const Mesh& mesh() const { return tree_.mesh(); }
  [[nodiscard]] double size() const { return size_; }
  [[nodiscard]] Foot foot_of(Point3 point) const;
  /// Outward.
  [[nodiscard]] Point3 normal_of(std::uint32_t triangle) const;
  /// The outward normal of the face nearest to a point that lies about on it.
  [[nodiscard]] Point3 normal_near(Point3 point) const { return foot_on_face(point).first.normal; }

 private:
  struct Face {
    std::optional<SurfacePatches> surface;
    std::uint32_t beyond_triangle = 0;
    /// -1 if its triangles face inward.
    double outward = 1;
  };

  [[nodiscard]] const Face& face_of(std::uint32_t triangle) const;

  [[nodiscard]] double outward_of(std::uint32_t first, std::uint32_t beyond) const;
  /// With the distance to the nearest triangle.
  [[nodiscard]] std::pair<Foot, double> foot_on_face(Point3 point) const;
  void settle_at_border(Foot& foot, Point3 point, double distance) const;

  TriangleTree tree_;
  double size_;
  std::vector<Face> faces_;
  std::vector<Point2> places_;
};

/// The share of a shape's extent by which the triangles of a Body should stray from it at most.
inline constexpr double kBodyFineness = 1e-4;

/// The faces of a loft, without its caps.
std::vector<MeshedFace> meshed_faces(const Loft& loft, double fineness = kBodyFineness);

/// All their triangles, with the points that faces share merged.
Mesh mesh_of(const std::vector<MeshedFace>& faces);

}  // namespace fairloft
