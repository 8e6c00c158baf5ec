#pragma once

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

}  // namespace fairloft
