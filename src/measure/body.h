#pragma once

#include <optional>

#include "fairloft/loft.h"
#include "geometry/surface.h"
#include "measure/sewing.h"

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

  /// The faces are sewn and turned outward, however they come. One without poles is its triangles alone.
  /// Solids that overlap count as their union.
  explicit Body(const std::vector<MeshedFace>& faces);

  [[nodiscard]] const Mesh& mesh() const { return tree_.mesh(); }
  [[nodiscard]] double size() const { return size_; }
  [[nodiscard]] Foot foot_of(Point3 point) const;
  /// To the triangles, without a sign, and `reach` at most. It is quick.
  [[nodiscard]] double rough_distance(Point3 point, double reach) const {
    return tree_.nearest(point, reach).distance;
  }
  /// Outward.
  [[nodiscard]] Point3 normal_of(std::uint32_t triangle) const;
  /// The outward normal of the face nearest to a point that lies about on it.
  [[nodiscard]] Point3 normal_near(Point3 point) const {
    return foot_on_face(point, tree_.nearest(point)).normal;
  }

 private:
  struct ExactFace {
    explicit ExactFace(const MeshedFace& face);

    /// The nearest point from `place` on, unless the face has trimmed it away by more than `slack`.
    [[nodiscard]] std::optional<SurfaceJet> nearest(Point3 point, Point2 place, double slack) const;

    SurfacePatches surface;
    /// About how long a unit of each parameter is.
    Point2 speeds;
    /// The triangles in the plane of the parameters, times their speeds.
    TriangleTree trim;
  };

  struct Face {
    std::optional<ExactFace> exact;
    std::uint32_t beyond_triangle = 0;
  };

  using Hits = std::vector<TriangleTree::Hit>;

  Body(const std::vector<MeshedFace>& faces, std::optional<double> size_of_whole);

  void add_solids(const std::vector<MeshedFace>& faces);
  [[nodiscard]] const Face& face_of(std::uint32_t triangle) const;
  [[nodiscard]] Foot foot_on_face(Point3 point, const TriangleTree::Hit& hit) const;
  [[nodiscard]] std::vector<Foot> feet_on_sides(Point3 point, const Hits& hits) const;
  [[nodiscard]] std::optional<Point3> way_past_border(Point3 offset, const Hits& hits) const;
  [[nodiscard]] bool is_inside(Point3 point, Point3 away) const;
  [[nodiscard]] Foot foot_on_surface(Point3 point) const;

  TriangleTree tree_;
  Box box_;
  double size_;
  Sewing sewing_;
  std::vector<Face> faces_;
  std::vector<Point2> places_;
  /// Each by itself, if there are several.
  std::vector<Body> solids_;
};

/// The share of a shape's extent by which the triangles of a Body should stray from it at most.
inline constexpr double kBodyFineness = 1e-4;

/// The faces of a loft, without its caps.
std::vector<MeshedFace> meshed_faces(const Loft& loft, double fineness = kBodyFineness);

/// All their triangles, with the points that faces share merged.
Mesh mesh_of(const std::vector<MeshedFace>& faces);

}  // namespace fairloft
