#pragma once

#include "blade/deviations.h"
#include "blade/section_shape.h"
#include "geometry/motion.h"

namespace fairloft {

struct Nominal {
  Body body;
  /// Dense loops along the span; none if it is no single blade.
  std::vector<std::vector<Point3>> loops;
  /// If it is one section, of which the body is a prism: the normal of its plane.
  std::optional<Point3> normal{};
};

enum class Alignment { kNone, kBest, kBySection };

struct InspectOptions {
  Alignment alignment = Alignment::kBest;
  Cascade cascade{};
  /// For the measured sections.
  JoinOptions join{};
  /// Whether the points are a scanner's, to be filtered if they are many.
  bool may_be_noisy = true;
};

struct InspectedSection {
  Outline outline;
  /// Of the nominal, and of the part if it was measured all round there.
  SectionShape nominal;
  std::optional<SectionShape> measured{};
  /// At each of the outline's points; none unless it was measured all round.
  std::vector<double> offsets{};
  Statistics statistics{};
  /// How far the section alone must turn, in radians, and shift to fit best.
  double turn = 0;
  double shift = 0;
};

struct Inspection {
  /// What was applied to the measured points as a whole.
  Motion motion{};
  /// Aligned, in the order given.
  std::vector<Point3> points{};
  std::vector<Deviation> deviations{};
  /// The standard deviation of a scan's noise, if it was filtered out.
  std::optional<double> noise{};
  size_t outliers = 0;
  size_t beyond = 0;
  /// Of the form, over the points that count.
  Statistics statistics{};
  size_t worst_point = 0;
  /// The greatest size of those points' own deviations.
  double greatest_own = 0;
  std::array<Statistics, 4> regions{};
  std::vector<InspectedSection> sections{};
  std::vector<std::string> notes{};
};

/// `measured` is one cloud, or sections with their points in order. Throws Error if it cannot be the
/// nominal's part.
Inspection inspect(const std::vector<std::vector<Point3>>& measured, const Nominal& nominal,
                   const InspectOptions& options);

}  // namespace fairloft
