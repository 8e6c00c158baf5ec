#pragma once

#include <vector>

#include "measure/body.h"

namespace fairloft {

/// How far a measured point lies outside the nominal.
struct Deviation {
  enum Status : std::uint8_t { kCounted, kOutlier, kBeyond };

  /// Of the point itself.
  float own = 0;
  /// Of the part there: in a scan, the mean of the middle half of its neighbours'; else its own.
  float form = 0;
  /// How far it lies past an open border.
  float overshoot = 0;
  /// Of the nominal's mesh.
  std::uint32_t triangle = 0;
  Status status = kCounted;
  std::uint8_t region = 0;
};

/// From this many points on, neighbours are near enough to tell noise and outliers from the part's own form.
inline constexpr size_t kFewestInScan = 20000;

std::vector<Deviation> deviations_of(const Body& body, const std::vector<Point3>& points);

/// Sets the form of each point of a scan, and marks those that their neighbours do not bear out. Returns the
/// standard deviation of the noise.
double filter_noise(const std::vector<Point3>& points, std::vector<Deviation>& deviations);

struct Statistics {
  size_t count = 0;
  double least = 0;
  double most = 0;
  double mean = 0;
  double rms = 0;
  /// Of the size of the deviation: the median, 95% and 99%.
  std::array<double, 3> percentiles{};

  [[nodiscard]] double greatest() const { return std::max(most, -least); }
};

Statistics statistics_of(std::vector<double> values);

}  // namespace fairloft
