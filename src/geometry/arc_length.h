#pragma once

#include <vector>

#include "geometry/spline.h"

namespace fairloft {

/// Converts between a plane spline's parameter and the length along it.
/// On a periodic spline both run on beyond the range, lap by lap.
class ArcLength {
 public:
  explicit ArcLength(const Spline2& spline);

  [[nodiscard]] double total() const { return lengths_.back(); }
  [[nodiscard]] double length_at(double t) const;
  [[nodiscard]] double parameter_at(double length) const;
  [[nodiscard]] Point2 point_at(double length) const;

 private:
  struct Place {
    const SpanCurve<Point2>& span;
    double t;
    double laps;
  };

  [[nodiscard]] Place place_at(double length) const;
  Basis basis_;
  std::vector<SpanCurve<Point2>> spans_;
  std::vector<double> lengths_;
};

}  // namespace fairloft
