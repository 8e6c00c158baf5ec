#pragma once

#include <optional>

#include "geometry/motion.h"
#include "measure/body.h"

namespace fairloft {

struct BestFit {
  Motion motion;
  /// The scatter of the distances that are left.
  double misfit = 0;
  /// By which the points were multiplied.
  double scale = 1;
  /// The even part of the distances, which the misfit leaves out.
  double allowance = 0;
};

/// The rigid motion that lays the points on the body, wherever they start. Outliers and dents do not pull it,
/// and nor does an even allowance. Of the turns of a nearly symmetric body it takes the best. With `normal`,
/// it only turns about that direction and shifts across it.
BestFit best_fit(const Body& body, std::span<const Point3> points, std::optional<Point3> normal = {});

/// The same for points that are nearly in place.
BestFit refined_fit(const Body& body, std::span<const Point3> points, std::optional<Point3> normal,
                    const Motion& start = {});

/// A fit that may also scale the points, to tell whether they are of another size.
BestFit scaled_fit(const Body& body, std::span<const Point3> points, std::optional<Point3> normal,
                   const Motion& start);

}  // namespace fairloft
