#pragma once

#include <functional>

#include "fairloft/loft.h"
#include "geometry/axis.h"
#include "geometry/graph.h"
#include "geometry/interval.h"
#include "geometry/surface.h"

namespace fairloft {

/// A lofted blade whose faces run on straight beyond its end sections, to be trimmed by the walls. v rises to
/// the tip.
class Blade {
 public:
  Blade(const Loft& loft, const Axis& axis);

  [[nodiscard]] const Loft& loft() const { return loft_; }
  [[nodiscard]] size_t face_count() const { return faces_.size(); }
  [[nodiscard]] const BSplineSurface& face(size_t index) const { return faces_[index]; }
  [[nodiscard]] SurfaceJet jet(size_t face, double u, double v) const { return patches_[face].jet({u, v}); }
  [[nodiscard]] Point3 at(size_t face, double u, double v) const { return jet(face, u, v).position; }
  [[nodiscard]] Point3 outward(size_t face, double u, double v) const;
  /// The angle of a point that lies near the line at u. It runs on smoothly however far the blade wraps.
  [[nodiscard]] double angle(size_t face, double u, Point3 point) const {
    return axis_.angle(point, angles_[face].at(u));
  }
  /// Rising values of u, which lie closer at the edges.
  [[nodiscard]] std::vector<double> samples(size_t face, int sides) const;
  /// Quintic knots for curves along the face, with each span of its own cut into parts.
  [[nodiscard]] Basis edge_basis(size_t face, int parts) const;

  /// The v at which `level` is zero, searched from a share of the span. Throws Error, saying that the blade
  /// does not reach `what`.
  [[nodiscard]] double solve(size_t face, double u, double share,
                             const std::function<double(const SurfaceJet&)>& level, const char* what) const;

  /// The same blade turned about the axis.
  [[nodiscard]] Blade turned(double angle) const;

 private:
  Loft loft_;
  Axis axis_;
  std::vector<BSplineSurface> faces_;
  std::vector<SurfacePatches> patches_;
  /// By u, halfway up the span.
  std::vector<Graph> angles_;
  std::vector<Graph> u_by_share_;
};

/// A closed loop in coordinates whose x runs with the flow and whose y is the angle.
struct Footprint {
  explicit Footprint(std::vector<Point2> points);

  /// The least and the greatest angle at x, or at the nearer end.
  [[nodiscard]] Interval angles_at(double x) const;
  [[nodiscard]] bool covers(double x) const { return x >= first && x <= last; }

  std::vector<Point2> loop;
  double first;
  double last;
};

}  // namespace fairloft
