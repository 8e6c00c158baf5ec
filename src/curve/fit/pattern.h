#pragma once

#include <vector>

#include "curve/extrema.h"
#include "geometry/interval.h"

namespace fairloft::fitting {

/// Turns are counted a little less prominent than in the final count, which is taken after rounding.
inline constexpr double kSafety = 0.98;

/// Curvature or torsion, sampled along a spline densely enough to count its turns.
struct Samples {
  std::vector<double> places;
  std::vector<double> values;
  /// 1 / length.
  double floor = 0;
  /// 0 unless the spline is periodic.
  double period = 0;
  /// Whether it is the curvature of a plane curve, or that seen on a plane.
  bool is_plane = false;

  void add(double place, double value) {
    places.push_back(place);
    values.push_back(value);
  }
  [[nodiscard]] bool is_nearly_level() const;
  [[nodiscard]] std::vector<Extremum> turns() const {
    return find_extrema(values, floor, period > 0, kSafety * kProminence);
  }
};

/// Where a quantity is to rise and where to fall, by the spline's parameter.
struct Pattern {
  struct Turn {
    double place = 0;
    bool peak = false;
    /// Where it may move to.
    Interval zone{};
    /// Whether it is to stay on the side of zero from which it comes, which spares two inflections.
    bool one_sided = false;
  };

  /// A rise or a fall of the samples that goes against the pattern, or a lobe beyond zero that it forbids.
  struct Stray {
    /// Round a loop, `to` may lie in the next lap.
    double from = 0;
    double to = 0;
    /// As a multiple of the least that counts.
    double size = 0;
    /// By how much the quantity goes astray.
    double change = 0;
    bool rises = false;
    /// The index of a lobe's turn, else -1.
    int lobe = -1;
  };

  /// Peaks and valleys by turns. Unless the pattern is cyclic, the first and last are its ends.
  std::vector<Turn> turns;
  /// 0 unless the pattern is cyclic.
  double period = 0;
  /// Whether the quantity is as good as constant, as on a helix, and is to be so instead. A spline is never
  /// quite level, and to hide its ripples a run would have to rise at any cost.
  bool is_level = false;

  [[nodiscard]] int extrema() const;
  /// Round a loop, any index is valid, and places run on lap by lap.
  [[nodiscard]] Turn turn(int index) const;
  [[nodiscard]] bool is_end(int index) const;
  /// The index of the turn at which the run that holds a place ends.
  [[nodiscard]] int turn_after(double place) const;

  /// Moves each turn to where the samples are most extreme between its neighbours.
  void follow(const Samples& samples);
  [[nodiscard]] std::vector<Stray> strays(const Samples& samples) const;
  /// Makes the strays a part of the pattern.
  void admit(const std::vector<Stray>& strays);
  /// Takes out the runs over which the samples change least, until so many extrema are left, or none whose
  /// change is under `largest` as a share of its values.
  void prune(const Samples& samples, int extrema, double largest = HUGE_VAL);
};

/// The pattern that the samples have.
Pattern pattern_of(const Samples& samples);

}  // namespace fairloft::fitting
