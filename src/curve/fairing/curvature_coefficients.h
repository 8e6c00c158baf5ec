#pragma once

#include <array>
#include <vector>

#include "geometry/spline.h"

namespace fairloft {

/// The curvature of a quintic spline with simple knots is very nearly a cubic spline on the same knots.
/// These are that cubic's B-spline coefficients. A B-spline wiggles no more than its coefficients do, so
/// monotone coefficients make curvature monotone between the knots too, not only at samples.
///
/// On a periodic spline any index is valid, and places run on lap by lap.
class CurvatureCoefficients {
 public:
  static constexpr int kPoles = 5;

  /// A coefficient and its gradient by the poles from `first_pole` on.
  struct Linearised {
    double value = 0;
    int first_pole = 0;
    std::array<Point2, kPoles> gradient{};
  };

  explicit CurvatureCoefficients(const Spline2& spline) : spline_(spline) {}

  [[nodiscard]] int count() const;
  [[nodiscard]] Linearised linearised(int index) const;
  /// The values, and below the places, of the coefficients from `first` up to `beyond`.
  [[nodiscard]] std::vector<double> values(int first, int beyond) const;
  [[nodiscard]] std::vector<double> places(int first, int beyond) const;
  /// The parameter at which a coefficient has most influence.
  [[nodiscard]] double place(int index) const;
  /// The knot `offset` places, from -2 to 2, after the one under a coefficient: those two bound its
  /// influence.
  [[nodiscard]] double knot(int index, int offset) const;
  /// The first coefficient whose place is `t` or later.
  [[nodiscard]] int index_at(double t) const;

 private:
  const Spline2& spline_;
};

}  // namespace fairloft
