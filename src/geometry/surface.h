#pragma once

#include <functional>

#include "fairloft/loft.h"
#include "geometry/spline.h"

namespace fairloft {

/// The lines of constant parameter of one surface, which must outlive this.
class IsoLines {
 public:
  explicit IsoLines(const BSplineSurface& surface)
      : surface_(surface),
        along_(surface.degree_u, surface.knots_u),
        across_(surface.degree_v, surface.knots_v) {}

  [[nodiscard]] const Basis& basis_u() const { return along_; }
  [[nodiscard]] const Basis& basis_v() const { return across_; }
  /// The curve in u at a constant v, or its derivative by v.
  [[nodiscard]] Spline3 at_v(double v, int derivative = 0) const;
  /// The curve in v at a constant u.
  [[nodiscard]] Spline3 at_u(double u) const;

 private:
  const BSplineSurface& surface_;
  Basis along_;
  Basis across_;
};

/// A loft's own curve at one v, face by face.
std::vector<Spline3> section_of(const Loft& loft, double v);

/// The surface whose curves in v are `change` of this one's, for each pole in u.
BSplineSurface with_columns(const BSplineSurface& surface,
                            const std::function<Spline3(const Spline3&)>& change);

/// A position with its derivatives up to the second.
struct SurfaceJet {
  Point3 position;
  Point3 du;
  Point3 dv;
  Point3 duu;
  Point3 duv;
  Point3 dvv;
};

/// A surface in the form for evaluating it at many scattered places, whose x is u and whose y is v.
class SurfacePatches {
 public:
  explicit SurfacePatches(const BSplineSurface& surface);

  [[nodiscard]] SurfaceJet jet(Point2 place) const;
  /// Moves `place` downhill to the nearest point.
  SurfaceJet nearest(Point3 point, Point2& place) const;

 private:
  Basis along_;
  Basis across_;
  /// For each span in u, each row of poles as a polynomial.
  std::vector<std::vector<SpanCurve<Point3>>> rows_;
};

}  // namespace fairloft
