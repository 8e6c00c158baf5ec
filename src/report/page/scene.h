#pragma once

#include <string>

#include "fairloft/loft.h"
#include "geometry/axis.h"
#include "geometry/mesh.h"

namespace fairloft {

/// What the view in space shows.
struct Scene {
  /// A signed quantity at each of the points, or at each vertex if there are none.
  struct Field {
    std::string name;
    std::string unit;
    std::vector<float> values{};
    /// The end of the colour scale, which is linear below the knee and logarithmic above, if it has one.
    double limit = 1;
    double knee = 0;
  };

  struct Lines {
    std::string name;
    std::vector<std::vector<Point3>> polylines;
  };

  Mesh mesh{};
  std::vector<Point3> normals{};
  std::vector<Field> fields{};
  std::vector<Point3> points{};
  std::vector<Lines> lines{};
  /// Another surface that can be shown beside this one, in its colour scales: none or one.
  std::vector<Scene> rivals{};
  /// Of a rival: what its switch says, and what stands under the two.
  std::string name{};
  std::string caption{};
  /// The mesh is repeated this often about the axis.
  int copies = 1;
  Axis axis{};
  /// Toward the viewer, for a wheel.
  Point3 front{};
};

/// Gathers surfaces with their exact normals and curvatures.
class SurfaceScene {
 public:
  SurfaceScene();

  /// `places` are the parameters of the mesh's points.
  void add(const MeshedFace& face);
  /// With the normals of its triangles, and no curvature.
  void add(const Mesh& mesh);
  /// A strip between the two sides of a loop.
  void add_cap(const std::vector<Point3>& loop);
  /// The part of a surface of revolution up to an angle. The polyline must be dense where it bends.
  void add_revolved(const std::vector<Point2>& meridian, const Axis& axis, double angle);

  [[nodiscard]] Scene finished() const;

 private:
  void add_vertex(Point3 normal, double gaussian, double mean);

  Scene scene_;
};

/// With its sections.
Scene scene_of(const Loft& loft);

}  // namespace fairloft
