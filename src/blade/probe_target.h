#pragma once

#include "blade/probe_plan.h"
#include "geometry/polyline.h"

namespace fairloft {

/// A nominal section with the places at which it may be probed. They count round it from one edge, with the
/// other edge halfway, and lie closer where it turns. So one place means about the same on all sections of a
/// blade.
class ProbeTarget {
 public:
  static constexpr int kPlaces = 720;
  /// The distance between the nominal and a curve, near each place.
  using Errors = std::array<double, kPlaces>;

  /// It starts and runs like the section `before`, if there is one. `nominal` must outlive it.
  ProbeTarget(const NominalSection& nominal, const ProbeTarget* before);

  [[nodiscard]] std::vector<Point3> points_at(const std::vector<int>& places) const;
  /// The place at a share of the length.
  [[nodiscard]] int place_at(double share) const;
  /// Raises the errors to those of a curve.
  void measure(const std::vector<Spline3>& pieces, double accuracy, Errors& errors) const;

 private:
  const NominalSection& nominal_;
  std::vector<Point3> candidates_;
  PolylineDistance to_nominal_;
  /// For each point of the loop, and then each given one.
  std::vector<int> places_;
};

}  // namespace fairloft
