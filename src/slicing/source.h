#pragma once

#include "slicing/silhouette.h"
#include "slicing/slice.h"

namespace fairloft {

/// Without a tolerance, sections are added until the input lies within this share of their size of the loft.
inline constexpr double kOwnAim = 3e-3;
/// As a share of a section's size.
inline constexpr double kLeastSliceTolerance = 2e-5;
/// Of a cut. A smooth one needs a few hundred points, and each corner costs a loft a face.
inline constexpr size_t kMostInSection = 2000;
inline constexpr size_t kMostSectionCorners = 500;

/// One section of a mesh or a scan.
struct CutSection {
  /// A closed one repeats its first point.
  std::vector<Point3> points{};
  /// About how far they stray from a smooth curve.
  double scatter = 0;
  std::string note{};
  /// Rising indices of its points, if they are known.
  std::optional<std::vector<size_t>> corners{};
};

/// Points of the input that a loft is measured against.
struct Witnesses {
  std::vector<Point3> points{};
  /// Whether each is a measurement, which only its neighbours can bear out.
  bool are_noisy = false;
  /// How far they lie from any smooth surface, as those on coarse facets do.
  double roughness = 0;
};

/// What sections are cut from, in one stack of cutting surfaces.
class SectionSource {
 public:
  SectionSource() = default;
  SectionSource(const SectionSource&) = delete;
  SectionSource& operator=(const SectionSource&) = delete;
  SectionSource(SectionSource&&) = delete;
  SectionSource& operator=(SectionSource&&) = delete;
  virtual ~SectionSource() = default;

  /// The levels that the input reaches.
  [[nodiscard]] virtual Interval range() const = 0;
  /// In the middles of even steps over that range.
  [[nodiscard]] virtual const std::vector<Silhouette>& silhouettes() const = 0;
  /// The levels between which whole sections can be cut, if these silhouettes are whole. Later cuts between
  /// them use nothing from beyond.
  virtual Interval keep_to(const WholeRun& stretch) = 0;
  /// Throws Error, with the cause, if the input has no one section there. Any thread may call it.
  [[nodiscard]] virtual CutSection cut(double level) const = 0;
  [[nodiscard]] virtual Witnesses witnesses(Interval levels) const = 0;
};

/// Its points and corners, without the points that lie within `least` of the one before or of a corner.
CutSection spaced(const CutSection& section, double least);

/// With its closure and its corners. Also raises the tolerance to suit the points' scatter.
void add_section(Slices& slices, const CutSection& section);

/// Throws Error about an input that holds this many separate parts; 0 if that is not known.
[[noreturn]] void refuse_several_blades(size_t parts);

}  // namespace fairloft
