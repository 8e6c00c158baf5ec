#pragma once

#include <span>
#include <vector>

namespace fairloft {

/// Where curvature is to rise and where to fall, by the spline's parameter.
struct Pattern {
  /// A peak or valley, which may lie anywhere from `from` to `to`.
  struct Turn {
    double from = 0;
    double to = 0;
    bool peak = false;
    double curvature = 0;
    /// Whether the runs on both sides stay on one side of zero curvature, which spares two inflections.
    bool one_sided = false;

    [[nodiscard]] double middle() const { return (from + to) / 2; }
  };

  /// The run that holds a place, with its two turns moved to that place's lap.
  struct Run {
    int index = 0;
    Turn before;
    Turn after;
  };

  /// Peaks and valleys in turn. Unless the pattern is cyclic, the first and last are its ends.
  /// No turns mean constant curvature.
  std::vector<Turn> turns;
  /// 0 unless the pattern is cyclic.
  double period = 0;

  [[nodiscard]] int extrema() const;
  [[nodiscard]] int inflections() const;
  [[nodiscard]] int run_count() const;
  /// The run from turn `index` to the next.
  [[nodiscard]] Run run(int index) const;
  /// The pattern must have turns.
  [[nodiscard]] Run run_at(double place) const;
  /// How far a place in a run is from the nearest turn that may move; negative inside that turn's zone.
  [[nodiscard]] double depth(const Run& run, double place) const;
  /// The pattern in which a run goes the way of its neighbours.
  [[nodiscard]] Pattern without_run(int index) const;
  /// The pattern in which each turn's zone has shrunk to its middle.
  [[nodiscard]] Pattern narrowed() const;
};

/// The pattern of `curvatures` at the rising `places`; each turn's zone is the plateau around it.
/// `floor` is 1 / length.
Pattern read_pattern(std::span<const double> places, std::span<const double> curvatures, double floor,
                     double period);

}  // namespace fairloft
