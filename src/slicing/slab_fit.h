#pragma once

#include "geometry/spline.h"

namespace fairloft {

/// A spline through the middle of a slab of points, which drifts in proportion to their z.
class SlabFit {
 public:
  /// The z of the points runs from -1 to 1 at most, and those in the middle come first. `guess` is a polyline
  /// near the section, which repeats its first point if that is closed.
  SlabFit(std::vector<Point3> points, const std::vector<Point2>& guess);

  /// Three points or more on each knot span.
  [[nodiscard]] std::vector<Point2> polyline() const { return polyline(3); }
  [[nodiscard]] double noise() const { return noise_; }
  /// About how far the noise leaves the line off, where few points hold it.
  [[nodiscard]] double uncertainty() const;
  /// The longest stretch with no point on it, as a share of the section's length.
  [[nodiscard]] double longest_hole() const;

 private:
  [[nodiscard]] std::vector<double> parameters(int per_span) const;
  [[nodiscard]] std::vector<Point2> polyline(int per_span) const;
  [[nodiscard]] Point2 undrifted(size_t point) const;
  [[nodiscard]] std::vector<double> breaks_for(const std::vector<Point2>& line) const;
  [[nodiscard]] std::vector<double> finer_breaks() const;
  void start_from(const std::vector<Point2>& line);
  void solve(const Basis& basis);
  void measure(bool rejects);
  void remove_shared_drift();

  std::vector<Point3> points_;
  bool closed_;
  /// How far each point has been moved, for each unit of its z.
  std::vector<Point2> speeds_;
  std::vector<double> feet_;
  std::vector<double> weights_;
  std::vector<double> residuals_;
  double noise_ = 0;
  Spline2 curve_;
  Spline2 drift_;
};

}  // namespace fairloft
